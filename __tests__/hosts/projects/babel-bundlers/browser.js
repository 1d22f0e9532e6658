import './index';
import { share } from 'inject.macro/share';

try {
  share((run) => run({}));
} catch (error) {
  console.log(error.message);
}
