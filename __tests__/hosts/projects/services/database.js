const name = process.env.LIBRARY;

/** The exports of the manual's block, and the queries that the tests send. */
export const library = {
  ...(await import(`./manual/${name}.js`)),
  ...(await import(`./queries/${name}.js`)),
};

/** With `.fresh`, each call has a transaction of its own, as it would without `share`. */
export const withTransaction = process.env.UNSHARED
  ? library.withTransaction.fresh
  : library.withTransaction;
