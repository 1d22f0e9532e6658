import inject from 'inject.macro';
import { provide } from 'inject.macro/runtime';
import { add } from './accounts.js';

const withNoCause = provide(function* () {
  try {
    yield {};
  } catch {
    throw new RangeError('Better');
  }
});

const failure = await inject
  .around(withNoCause, async () => add('nobody', 1))()
  .catch((e) => e);
[failure.name, failure.message]; // => ['RangeError', 'Better']
