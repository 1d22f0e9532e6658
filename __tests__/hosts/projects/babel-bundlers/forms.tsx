// Each form of the macro.
import inject, { assignParameters, parameters } from 'inject.macro';
import { compose, provide } from 'inject.macro/runtime';
import { settings, state } from './values';

const closed: string[] = [];
const withUser = provide(() => ({ user: 'Ada' }));
const withFile = provide(({ name, defer }) => {
  defer(() => closed.push(name));
  return { file: 'a.txt' };
});
const loud = (_target, _key, { value }) => ({ value: () => value().toUpperCase() });

export const written = inject({ unit: 'kg' }, (amount: number) => amount + unit);
export const inferred = inject(settings, () => port + 1);
export const listed = inject(settings, ['host'], function () {
  return host;
});
const literal = inject({ unit: 'g' }, { show: () => unit });
const count = inject.live(state, ['calls'], () => ++calls);
const owner = inject.around(withUser, (greeting: string) => `${greeting} ${user}`);
const opened = inject.around(compose(withUser, withFile), async () => [user, await file]);
const steps = inject.around(withUser, function* () {
  yield* user;
});
const element = inject({ Tag: 'b' }, () => <Tag />);
// React Compiler, which Expo's starter turns on, takes this one.
export const Label = inject({ Tag: 'b' }, ({ text }) => <Tag>{text}</Tag>);

async function read(mode: string) {
  const { file } = inject.around(withFile);
  return [file, parameters()];
}

function add(amount: number) {
  let { calls } = inject.live(state);
  calls += amount;
}

@inject({ unit: 'cm' })
class Length {
  @inject({ factor: 2 })
  double = () => this.size * factor;

  constructor(size: number) {
    assignParameters();
  }

  @inject.around(withUser)
  text() {
    return `${this.double()} ${unit} for ${user}`;
  }

  @inject.live(state, ['calls'])
  static get total() {
    return calls;
  }

  @loud
  @inject({ word: 'long' })
  shout() {
    return word;
  }
}

export async function results() {
  count();
  add(2);
  return {
    inject: [written(3), inferred(), listed(), literal.show()],
    live: [state.calls, Length.total],
    around: [owner('Hello'), await opened(), [...steps()], await read('r'), closed],
    decorators: [new Length(10).text(), new Length(1).shout()],
    required: require('./required').unit(),
    element: element().type,
  };
}
