import { override } from 'inject.macro/testing';
import { fail, greet, results } from './forms.tsx';

results().then((values) => {
  const overridden = override(greet, { greeting: 'Bye' }, () => greet('Ada'));
  console.log(JSON.stringify({ ...values, overridden }));
  fail();
});
