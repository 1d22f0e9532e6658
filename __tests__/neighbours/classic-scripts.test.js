// Classic scripts share one global scope, and each must keep its own names.
import vm from 'node:vm';
import { compileWith } from '../support/pipelines';
import { COMPILERS } from './support';

/** Each makes `shapes[unit]` a function that returns the unit. */
const SCRIPTS = {
  'a function': (unit) => `var Shape = inject({ unit: '${unit}' }, function () { return unit; });
    shapes.${unit} = Shape;`,
  'a component': (
    unit,
  ) => `var Shape = inject({ unit: '${unit}' }, function () { return useSame(unit); });
    shapes.${unit} = Shape;`,
  'a decorated class': (unit) => `@inject({ unit: '${unit}', same(it) { return it; } })
    class Shape${unit} { @inject.around((run) => run()) static read() { return same(unit); } }
    shapes.${unit} = Shape${unit}.read;`,
  'a live declaration': (unit) => `let { unit: ${unit} } = inject.live({ unit: '${unit}' });
    shapes.${unit} = () => ${unit};`,
  "a field's computed key": (unit) =>
    `class Shape${unit} { ['${unit} '.trim()] = inject({ unit: 1 }, () => unit); }
    shapes.${unit} = () => Object.values(new Shape${unit}())[0].name;`,
  'listed names and a computed key': (unit) =>
    `Object.assign(shapes, { ['${unit} '.trim()]: inject({ unit: '${unit}' }, ['unit'], () => unit) });`,
};

describe.each(COMPILERS)('%s', (compiler) => {
  // With or without the macro, SWC puts a field's computed key in a global of its own.
  const scripts = Object.entries(SCRIPTS).filter(
    ([name]) => compiler.startsWith('babel') || !name.includes('field'),
  );

  test.each(scripts)('%s', (_, script) => {
    const page = vm.createContext({ require, shapes: {}, useSame: (value) => value });
    for (const unit of ['cm', 'km']) {
      const source = `const inject = require('inject.macro');\n${script(unit)}`;
      vm.runInContext(compileWith(`${compiler}/cjs`, source, { filename: 'page.cjs' }).code, page);
    }
    expect([page.shapes.cm(), page.shapes.km()]).toEqual(['cm', 'km']);
  });
});
