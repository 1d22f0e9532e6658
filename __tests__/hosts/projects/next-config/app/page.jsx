import inject from 'inject.macro';
import { shared } from 'shared';
import { vendor } from 'vendor';
import { stamped } from './stamped.js';
import { star } from './star.js';

const empty = {};
const kind = inject(empty, () => typeof HOST_GLOBAL);

export default function Page() {
  const values = {
    phase: process.env.PHASE,
    kind: kind(),
    shared: shared(),
    vendor: vendor(),
    stamped: stamped(),
    star,
  };
  return Object.entries(values).map(([id, text]) => (
    <output id={id} key={id}>
      {text}
    </output>
  ));
}
