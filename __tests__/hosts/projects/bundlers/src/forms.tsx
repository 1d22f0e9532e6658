import inject, { assignParameters, parameters } from 'inject.macro';
import { provide } from 'inject.macro/runtime';

declare const greeting: string, unit: string, port: number, HOST_GLOBAL: number;

enum Size {
  Small = 1,
  Large = 10,
}

const h = (tag: string, _: unknown, ...children: unknown[]) => `<${tag}>${children.join('')}`;
const marked = (target: any) => void (target.mark = 'marked');
const closed: string[] = [];
const withFile = provide(({ name, defer }) => {
  defer(() => closed.push(name));
  return { file: 'a.txt' };
});

export const greet = inject({ greeting: 'Hello' }, (name: string) => (
  <b>
    {greeting} {name}
  </b>
));

const config = { port: 80 };
const address = inject(config, () => port + HOST_GLOBAL);

@marked
@inject({ unit: 'cm' })
class Length {
  constructor(
    size: Size,
    private scale = 2,
  ) {
    assignParameters({ only: ['size'] });
  }

  text() {
    return `${(this as any).size * this.scale} ${unit}`;
  }
}

async function read(mode: string) {
  const { file } = inject.around(withFile);
  return [file, parameters()];
}

export const fail = inject({ reason: 'on purpose' }, () => {
  throw new Error(reason); // The stack points here.
});

export async function results() {
  Object.assign(globalThis, { HOST_GLOBAL: 1 });
  const state = { count: 1 };
  let { count } = inject.live(state);
  count += 2;
  return {
    greeting: greet('Ada'),
    address: address(),
    length: [new Length(Size.Large).text(), (Length as any).mark],
    read: await read('r'),
    closed,
    state,
  };
}
