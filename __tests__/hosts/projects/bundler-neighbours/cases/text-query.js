import text from './sample.text.js?raw';

report(text);
