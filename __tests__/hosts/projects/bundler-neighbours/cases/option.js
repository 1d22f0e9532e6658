import inject from 'inject.macro';

const scope = { flag: 'injected' };
report(inject(scope, () => (typeof flag === 'string' ? flag : 'global'))());
