import inject from 'inject.macro';
import { provide } from 'inject.macro/runtime';
import { typeOf } from './expect-type.js';

declare const config: { host: string; port: number };
const withId = provide(() => ({ id: 1 }));
const timed = <Result>(run: () => Result) => run();

@inject(config)
@inject(config, ['host'])
@inject.live(config)
@inject.around(withId, ['id'])
export class Service {
  @inject({ a: 1 }) method(x: number) {
    return x;
  }
  @inject.live(config, ['port']) static shared() {}
  @inject.live(config) get accessor() {
    return 1;
  }
  @inject.around(withId) field = () => 'text';
  @inject.around(timed) async later() {}

  // @ts-expect-error The scope has no such key.
  @inject(config, ['prot']) first() {}
  // @ts-expect-error The object has no such key.
  @inject.live(config, ['prot']) second() {}
  // @ts-expect-error The wrapper supplies no such name.
  @inject.around(withId, ['di']) third() {}
}

@inject({ a: 1 })
export abstract class Abstract {}

typeOf(new Service().method(1)).is<number>(true);
typeOf(new Service().field).is<() => string>(true);
