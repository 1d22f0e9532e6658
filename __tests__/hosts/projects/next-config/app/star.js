export const star = 'STAMP';
