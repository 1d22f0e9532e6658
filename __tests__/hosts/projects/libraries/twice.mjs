import { build } from 'tsdown';

await build({ config: false, entry: 'hand/port.ts', dts: true });
await build({ format: 'esm' });
