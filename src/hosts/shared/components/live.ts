// Expansion leaves no variable for a live name. This code carries one beyond its own block.
// Its names end in `$`, and it is written in the macro's own language, on one line.
import { MODULE } from '../../../language/words.js';
import type { LiveName } from './top-level.js';

/** What is compiled with a block, and a last change to the result. */
export interface Surroundings {
  readonly before: string;
  readonly after: string;
  readonly finish: (code: string) => string;
}

/** The module's block gets an object with accessors, and the instance's takes live names from it. */
export function liveAcrossBlocks(live: LiveName[]): { inShared: string; inInstance: string } {
  if (live.length === 0) return { inShared: '', inInstance: '' };
  const accessors = live.map(({ name, isConst }) => {
    const setter = isConst ? '' : `set ${name}(value$) { ${name} = value$; }`;
    return `get ${name}() { return ${name}; }, ${setter}`.replace(/, $/, '');
  });
  const declarations = live.map(
    ({ name, isConst }) => `${isConst ? 'const' : 'let'} { ${name} } = _inject$.live(_live$);`,
  );
  return {
    inShared: `const _live$ = { ${accessors.join(', ')} };`,
    inInstance: `import _inject$ from '${MODULE}';${declarations.join('')}`,
  };
}

/**
 * Vue's template gets a ref of each name, which it reads and writes as it would the variable.
 * The ref takes the name once the compiler is done with it.
 */
export function liveForTemplate(live: LiveName[]): Omit<Surroundings, 'before'> {
  const refs = live.map(({ name, isConst }) => {
    const write = isConst ? `throw new TypeError('${name} is a constant.')` : `${name} = value$`;
    const accessors = `{ get: () => ${name}, set(value$) { ${write}; } }`;
    return `const _ref$${name} = _customRef$(() => (${accessors}));`;
  });
  // Vue lifts an import from anywhere in the block.
  const imports = live.length > 0 ? "import { customRef as _customRef$ } from 'vue';" : '';
  return {
    after: refs.join('') + imports,
    finish: (code) => code.replaceAll('const _ref$', 'const '),
  };
}
