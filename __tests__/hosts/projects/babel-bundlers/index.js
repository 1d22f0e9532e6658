import { results } from './forms';

results().then((values) => console.log(JSON.stringify(values)));
