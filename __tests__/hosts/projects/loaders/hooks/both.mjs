import text from '../module/covered.js?raw';
import '../module/covered.js';

process.stdout.write(text);
