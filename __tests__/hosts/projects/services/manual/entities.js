// The test writes the blocks of docs/databases.md into this folder. Two of them import this file.
export const entities = Object.values(await import(`../entities/${process.env.LIBRARY}.js`));
