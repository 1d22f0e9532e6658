import { spawn } from 'node:child_process';
import fs from 'node:fs';
import module from 'node:module';
import path from 'node:path';
import url from 'node:url';

export interface Run {
  readonly status: number;
  readonly output: string;
}

/** Runs tsc. With a directory it runs there and its output is returned, and without it is printed. */
export type Tsc = (args: readonly string[], cwd?: string) => Promise<Run>;

/** Takes the folder of the `typescript` package, and spares each run the Node process of its `bin`. */
export async function findCompiler(folder: string): Promise<Tsc> {
  const { default: getExePath } = (await import(
    url.pathToFileURL(path.join(folder, 'lib/getExePath.js')).href
  )) as { default: (modules: object) => string };
  const program = getExePath({ fs, module, path, url });
  return (args, cwd) =>
    new Promise((resolve, reject) => {
      const stdout = cwd === undefined ? 'inherit' : 'pipe';
      const child = spawn(program, args, { cwd, stdio: ['inherit', stdout, 'inherit'] });
      let output = '';
      child.stdout?.setEncoding('utf8').on('data', (text: string) => (output += text));
      child.on('error', reject).on('close', (status, signal) => {
        if (status === null) reject(new Error(`tsc was ended by ${signal}.`));
        else resolve({ status, output });
      });
    });
}
