import inject from 'inject.macro';

export const shared = inject({ place: 'workspace' }, (): string => place);
