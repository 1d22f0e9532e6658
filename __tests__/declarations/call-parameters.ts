import inject from 'inject.macro';
import {
  compose,
  provide,
  type Call,
  type Run,
  type SetupContext,
  type Wrapper,
} from 'inject.macro/runtime';
import { share } from 'inject.macro/share';

// None of these needs a `!`.
export const annotated: Wrapper<{ id: number }> = (run, call) => run({ id: call.parameters.id });
export const byHand = (run: Run<string[]>, call: Call) => run(Object.keys(call.parameters));
export const provided = provide(({ parameters: { id } }) => ({ id: Number(id) }));
export const stated = provide(({ parameters }: SetupContext<[id: number]>) => ({
  id: Number(parameters.id),
}));
export const composed = compose(provided, (run, call) => run({ to: String(call.parameters.to) }));
export const shared = share((run, { parameters }) => run({ to: String(parameters.to) }));
inject.around(
  (run, call) => call.parameters.id && run(),
  (id: number) => id,
);

// What is built by hand may have them or not.
const call: Call = { name: 'find', args: [1], this: undefined };
annotated(() => 1, call);
annotated(() => 1, { name: 'find', args: [1], this: undefined, parameters: { id: 1 } });
export const context: SetupContext = {
  name: 'find',
  args: [],
  this: undefined,
  scope: {},
  own: (value) => value,
  defer() {},
};
export interface Described extends Call {
  parameters: string[];
}
