// Starts and ends a host's server. CommonJS, so that scripts can use it too.
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const net = require('node:net');
const { setTimeout: sleep } = require('node:timers/promises');
const { userEnvironment } = require('../../support/project.js');

async function freePort() {
  const server = net.createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

async function untilListening(port, child) {
  for (let tries = 0; tries < 1200 && child.exitCode === null; tries++) {
    const socket = net.connect(port, '127.0.0.1');
    try {
      return await once(socket, 'connect');
    } catch {
      await sleep(100);
    } finally {
      socket.destroy();
    }
  }
  throw new Error('The server did not start.');
}

/** Runs the command that `commandFor(port)` gives, for as long as `use(url, log)` takes. */
async function withCommand(project, commandFor, env, use) {
  const port = await freePort();
  const [command, ...args] = commandFor(String(port));
  const child = spawn(command, args, {
    cwd: project.dir,
    env: { ...userEnvironment(), ...env, PORT: String(port) },
    // A process group of its own, so that its workers end with it.
    detached: true,
  });
  const closed = once(child, 'close');
  const stop = () => child.exitCode === null && !child.signalCode && process.kill(-child.pid, 9);
  process.once('exit', stop);
  let log = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (log += text));
  try {
    await untilListening(port, child);
    return await use(`http://127.0.0.1:${port}`, () => log);
  } catch (error) {
    throw new Error(`${error.stack}\n\nThe server printed:\n${log}`, { cause: error });
  } finally {
    process.off('exit', stop);
    stop();
    await closed;
  }
}

/** The same for a Node.js script that takes `--port`. */
function withServer(project, args, env, use) {
  return withCommand(project, (port) => [process.execPath, ...args, '--port', port], env, use);
}

module.exports = { freePort, withCommand, withServer };
