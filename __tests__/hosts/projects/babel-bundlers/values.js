export const settings = { host: 'localhost', port: 80 };
export const state = { calls: 0 };
