import { share } from 'inject.macro/share';

export const library = await import(`./libraries/${process.env.LIBRARY}.js`);

export const withTransaction = process.env.UNSHARED
  ? library.transaction
  : share(library.transaction);
