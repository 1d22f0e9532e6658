// With webpack, Next's SWC keeps a field's key, unless it is a bare name, in one variable for the
// module, so each class here gets the last. The macro has to fare as the code by hand does.
import inject from 'inject.macro';

const keys = (make) => ['a', 'b'].map(make).flatMap((Class) => Object.keys(new Class()));

export const withMacro = keys(
  (key) =>
    class {
      [key.trim()] = inject({ n: 1 }, () => n);
    },
);
export const byHand = keys(
  (key) =>
    class {
      [key.trim()] = () => 1;
    },
);
