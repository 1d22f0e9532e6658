// Preloaded into Next.js, which would otherwise ask the registry about its own newer versions.
const { fetch } = globalThis;

globalThis.fetch = async (input, init) => {
  const { protocol, hostname } = new URL(input.url ?? input);
  if (protocol.startsWith('http') && !['127.0.0.1', 'localhost'].includes(hostname)) {
    throw new TypeError(`The tests do not reach ${hostname}.`);
  }
  return fetch(input, init);
};
