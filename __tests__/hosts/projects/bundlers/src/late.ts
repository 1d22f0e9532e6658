import inject from 'inject.macro';

interface Removed {
  before: 'the macro runs';
}

inject({ reason: 'on purpose' }, () => {
  throw new Error(reason); // The stack points here.
})();
