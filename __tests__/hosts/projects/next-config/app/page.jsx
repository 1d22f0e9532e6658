import inject from 'inject.macro';
import { plain } from 'plain';
import { shared } from 'shared';
import { vendor } from 'vendor';
import { byHand, withMacro } from './field-keys.js';
import sample from './sample.js';
import { stamped } from './stamped.js';
import { star } from './star.js';

const scope = { HOST_GLOBAL: 1 };
const kind = inject(scope, () => typeof HOST_GLOBAL);

export default function Page() {
  const values = {
    phase: process.env.PHASE,
    kind: kind(),
    shared: shared(),
    vendor: vendor(),
    plain: plain(),
    isText: String(sample.includes('inject.macro')),
    stamped: stamped(),
    star,
    fieldKeys: `${withMacro} ${byHand}`,
  };
  return Object.entries(values).map(([id, text]) => (
    <output id={id} key={id}>
      {text}
    </output>
  ));
}
