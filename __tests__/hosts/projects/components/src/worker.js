import inject from 'inject.macro';
import Inner from './inner-worker.js?worker&inline';

new Inner().onmessage = inject({ own: 'outer' }, ({ data }) => postMessage(`${own} ${data}`));
