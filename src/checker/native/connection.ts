// JSON-RPC with a compiler. TypeScript's own clients take a fifth of a rebuild to load, and one of them
// blocks, while we have files to expand as it checks.
import { spawn } from 'node:child_process';

interface Message {
  readonly id: number;
  readonly method?: string;
  readonly params?: unknown;
  readonly result?: unknown;
  readonly error?: { message: string };
}

export type Call = <Result>(method: string, params: object | null) => Promise<Result>;

/** Runs a compiler for one action. `answer` takes its requests, and `refusal` words its failures. */
export async function connect<Result>(
  [program, ...args]: [string, ...string[]],
  answer: (method: string, params: unknown) => unknown,
  refusal: (cause: unknown) => Error,
  action: (call: Call) => Promise<Result>,
): Promise<Result> {
  // It lives for one step, and would spend a fifth of that on freeing memory.
  const env = { GOGC: '400', ...process.env };
  const child = spawn(program, args, { env, stdio: ['pipe', 'pipe', 'inherit'] });
  const waiting: ((message: Message) => void)[] = [];
  function send(message: object): void {
    const body = JSON.stringify({ jsonrpc: '2.0', ...message });
    child.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  // The chunks of a long message are joined only once they are all there.
  let [chunks, lacking] = [[] as Buffer[], 0];
  function receive(chunk: Buffer): void {
    chunks.push(chunk);
    if ((lacking -= chunk.length) > 0) return;
    let rest = Buffer.concat(chunks);
    for (
      let head;
      (head = rest.indexOf('\r\n\r\n')) >= 0;
      rest = rest.subarray(rest.length + lacking)
    ) {
      const end = head + 4 + Number(/\d+/.exec(rest.toString('latin1', 0, head)));
      if ((lacking = end - rest.length) > 0) break;
      const message = JSON.parse(rest.toString('utf8', head + 4, end)) as Message;
      if (message.method) send({ id: message.id, result: answer(message.method, message.params) });
      else waiting[message.id]?.(message);
    }
    chunks = [rest];
  }

  const broken = new Promise<never>((_, reject) => {
    child.on('error', reject);
    child.on('exit', (code, by) => reject(code ? refusal(code) : Error(`tsc was ended by ${by}.`)));
    child.stdin.on('error', () => {});
    child.stdout.on('data', (chunk: Buffer) => {
      child.stdin.cork();
      try {
        receive(chunk);
      } catch (error) {
        reject(error instanceof Error ? error : refusal(error));
      }
      child.stdin.uncork();
    });
  });
  const call: Call = async (method, params) => {
    send({ id: waiting.length, method, params });
    const { result, error } = await new Promise<Message>((resolve) => waiting.push(resolve));
    if (error) throw refusal(error.message);
    return result as never;
  };
  try {
    return await Promise.race([broken, action(call)]);
  } finally {
    // Ended by the usual signal, it now and then prints "context canceled".
    child.kill('SIGKILL');
  }
}
