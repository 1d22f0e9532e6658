import inject, { assignParameters } from 'inject.macro';
import { withCall } from '../lib/wrappers';
import { closed, declared } from './actions';
import { Client } from './client';

declare const unit: string;

enum Size {
  Large = 10,
}

const Length = inject(
  { unit: 'cm' },
  class {
    suffix = ` ${unit}`;

    constructor(
      size: Size,
      private scale = 2,
    ) {
      assignParameters({ only: ['size'] });
    }

    text() {
      return this.size * this.scale + this.suffix;
    }
  },
);

export const dynamic = 'force-dynamic';

export default async function Page() {
  const { call } = inject.around(withCall);
  const state = { count: 1 };
  let { count } = inject.live(state);
  count += 2;
  return (
    <main>
      <output id="around">{call.split('/')[0]}</output>
      <output id="live">{state.count}</output>
      <output id="class">{new Length(Size.Large).text()}</output>
      <Client />
      <form id="declared" action={declared}>
        <input name="word" defaultValue="sent" />
      </form>
      <form id="closed" action={closed} />
    </main>
  );
}
