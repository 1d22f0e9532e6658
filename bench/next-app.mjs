// The app that `next.mjs` builds: one page of many components.

/** One module, as a macro user and as a patient person would write it. Half are a client's. */
function component(index, byHand) {
  const isClient = index % 2 === 0;
  const format = `(price: number): string => \`\${(price * rate).toFixed(2)} \${currency}\``;
  const body = `
    const [count, setCount] = ${isClient ? 'useState(0)' : '[0, undefined]'};
    const total = items.reduce((sum, item) => sum + item.price, count);
    return (
      <section className={theme} onClick={setCount && (() => setCount(count + 1))}>
        <h2>Part ${index}</h2>
        <ul>{items.map((item) => <li key={item.name}>{item.name}: {format(item.price)}</li>)}</ul>
        <p>{format(total)}</p>
      </section>
    );`;
  return `${isClient ? "'use client';\nimport { useState } from 'react';" : ''}
    ${byHand ? '' : "import inject from 'inject.macro';"}
    import { withTheme } from './theme';

    interface Props { items: { name: string; price: number }[] }

    const format = ${
      byHand
        ? `((rate: number, currency: string) => ${format})(${index}, 'EUR')`
        : `inject({ rate: ${index}, currency: 'EUR' }, ${format})`
    };

    export function Part${index}({ items }: Props) {
      ${
        byHand
          ? `return withTheme(({ theme }) => { ${body} });`
          : `const { theme } = inject.around(withTheme); ${body}`
      }
    }`;
}

/** Which modules use the macro. A tenth has as many of a client's as of the server's. */
export const SHARES = {
  'a tenth': (index) => [0, 11].includes(index % 20),
  all: () => true,
};

/** The files of the app. An edit changes the first module, and the page that is rendered. */
export function app(modules, share, edit = 0, byHand = false) {
  const indexes = [...Array(modules).keys()];
  // By hand, a comment marks the modules that would have the macro, for a loader to pick out.
  const parts = indexes.map((i) =>
    SHARES[share](i) ? `${component(i, byHand)}\n// inject.macro` : component(i, true),
  );
  parts[0] = parts[0].replace('Part 0', `Edit ${edit}`);
  return {
    ...Object.fromEntries(parts.map((text, i) => [`app/part${i}.tsx`, text])),
    'app/theme.ts': "export const withTheme = (run) => run({ theme: 'dark' });",
    'app/layout.tsx': 'export default ({ children }) => <html><body>{children}</body></html>;',
    'app/page.tsx': `${indexes.map((i) => `import { Part${i} } from './part${i}';`).join('\n')}
      const items = [{ name: 'tea', price: 2 }];
      export default () => <main>${indexes.map((i) => `<Part${i} items={items} />`).join('')}</main>;`,
  };
}
