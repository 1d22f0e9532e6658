import text from './sample.text.js' with { type: 'text' };

report(text);
