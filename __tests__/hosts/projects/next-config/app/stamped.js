import inject from 'inject.macro';

export const stamped = inject({ text: 'STAMP' }, () => text);
