import inject from 'inject.macro';

interface Unused {}

export const bad = inject({ 'user-name': 1 }, (): number => 1);
