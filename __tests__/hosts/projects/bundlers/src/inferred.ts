import inject from 'inject.macro';

const settings = { port: 80 };

export const address = inject(settings, (): number => port);
