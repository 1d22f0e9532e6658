// Every form, in a program that has no fault.
import inject, { assignParameters, parameters } from 'inject.macro';
import { type Call, compose, provide, type Run } from 'inject.macro/runtime';
import { share } from 'inject.macro/share';

export const h = (tag: (props: null) => string): string => tag(null);
const log: unknown[] = [];
const config = { host: 'example.com', port: 443, clock: { now: () => 7 } };
const state = { x: 0, vx: 2, done: false };

const withUser = provide(() => ({ user: { name: 'Ada' } }));
const withDb = share(
  provide(async () => ({ db: await Promise.resolve({ find: (id: number) => ({ id }) }) })),
);
function audited<Result>(run: Run<object, Result>, call: Call): Result {
  log.push([call.parameters, typeof call.this]);
  return run({});
}

const greet = inject({ greeting: 'Hello' }, (name: string) => `${greeting.trim()}, ${name}`);
const url = inject(config, ['host', 'port'], () => host.concat(String(port + 1)));
const later = inject(config, () => {
  const time = clock.now();
  return Math.max(time, 1) + port;
});
const counter = inject({ count: 0 }, { next: () => ++count, read: () => count });
const Page = inject({ Title: () => 'title' }, () => <Title />);
const Legacy = inject({ unit: 'kg' }, function () {
  log.push(unit);
});
const step = inject.live(state, () => {
  x += vx;
  done = true;
});
const find = inject.around(compose(withUser, withDb), async (id: number) => [
  db.find(id),
  user.name,
]);
const close = inject.around(audited, function (reason: string) {
  return reason;
});
const names = inject.around(withUser, function* () {
  yield user.name;
});

function brake() {
  let { vx: speed } = inject.live(state);
  speed /= 2;
  return speed;
}

async function load(id: number) {
  inject.around(audited);
  const { db } = inject.around(withDb);
  return db.find(id);
}

async function join() {
  inject.around(withDb);
  log.push('joined');
}

function order(item: string, { size = 'm' }, ...extras: string[]) {
  return parameters();
}

const point = {
  left: 0,
  top: 0,
  move: function (left: number, top: number) {
    assignParameters();
  },
};

@inject({ currency: 'EUR' })
class Account {
  owner!: string;
  #balance!: number;

  constructor(owner: string, balance: number) {
    assignParameters();
  }

  @inject.live(state)
  describe() {
    return `${this.owner}: ${this.#balance + x} ${currency.toLowerCase()}`;
  }

  @inject.around(withDb)
  async save() {
    return db.find(1);
  }
}

step();
point.move(1, 2);
Reflect.construct(Legacy, []);
await join();
const account = new Account('Ada', 5);
const time = later();
log.push(greet('Ada'), url(), time, counter.next(), counter.read(), Page(), brake(), state, point);
log.push(await find(1), close.call(point, 'fraud'), [...names()], await load(2));
log.push(order('tea', {}, 'milk'), account.describe(), await account.save());
console.log(JSON.stringify(log));
