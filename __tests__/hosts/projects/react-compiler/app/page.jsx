export { default } from '../src/app.jsx';
