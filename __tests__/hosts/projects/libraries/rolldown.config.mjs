import inject from 'inject.macro/rollup';
import { dts } from 'rolldown-plugin-dts';
import { input, only, tsconfig } from './settings.mjs';

export default { input, plugins: [...only(inject), dts({ tsconfig })] };
