import inject from 'inject.macro';

declare global {
  const STAGE: string;
}

const limits: Record<string, number> = {};

export const stage = inject(limits, () => STAGE);
