// The database of the examples in docs/next.md. Next bundles pages and route handlers apart, so its
// rows live on globalThis.
export const rows = (globalThis.rows ??= []);

export const db = {
  insert: async (row) => void rows.push(row),
  async transaction(work) {
    const written = [];
    const result = await work({ insert: async (row) => void written.push(row) });
    rows.push(...written);
    return result;
  },
};
