import './late.js';
import './misuse.js';
import './other.custom';

export default () => null;
