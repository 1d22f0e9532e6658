import text from './sample.text.js';

report(text);
