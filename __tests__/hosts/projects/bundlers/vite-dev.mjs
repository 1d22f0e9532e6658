// Prints a module as the dev server would send it to a browser.
import { createServer } from 'vite';

const server = await createServer({
  logLevel: 'silent',
  server: { middlewareMode: true, ws: false },
});
try {
  console.log((await server.transformRequest('/src/inferred.ts')).code);
} finally {
  await server.close();
}
