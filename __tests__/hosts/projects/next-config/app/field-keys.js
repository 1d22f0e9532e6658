// With webpack, Next's SWC keeps a computed field's key in one variable for the whole module, so
// every class made here gets the last one. The macro has to fare as the code by hand does.
import inject from 'inject.macro';

const keys = (make) => ['a', 'b'].map(make).flatMap((Class) => Object.keys(new Class()));

export const withMacro = keys(
  (key) =>
    class {
      [key] = inject({ n: 1 }, () => n);
    },
);
export const byHand = keys(
  (key) =>
    class {
      [key] = () => 1;
    },
);
