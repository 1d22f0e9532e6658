import inject from 'inject.macro';

postMessage(inject({ own: 'inner' }, () => own)());
