// A client for a real tsserver process, which speaks in offsets and applies edits as an editor does.
const { spawn } = require('node:child_process');
const { once } = require('node:events');
const { readFileSync } = require('node:fs');
const { createInterface } = require('node:readline');
const { userEnvironment } = require('../../support/project.js');

function locationOf(text, offset) {
  const lines = text.slice(0, offset).split('\n');
  return { line: lines.length, offset: lines.at(-1).length + 1 };
}

function offsetOf(text, { line, offset }) {
  return text.split('\n', line - 1).reduce((sum, { length }) => sum + length + 1, offset - 1);
}

class Tsserver {
  #waiting = new Map();
  #sequence = 0;
  #texts = new Map();

  constructor(project) {
    this.project = project;
    const script = project.path('node_modules/typescript/lib/tsserver.js');
    const flags = ['--disableAutomaticTypingAcquisition', '--pluginProbeLocations', project.dir];
    this.process = spawn(process.execPath, [script, ...flags], {
      cwd: project.dir,
      env: userEnvironment(),
      stdio: ['pipe', 'pipe', 'inherit'],
    });
    createInterface({ input: this.process.stdout }).on('line', (line) => {
      const message = line.startsWith('{') && JSON.parse(line);
      if (message.type === 'response') this.#waiting.get(message.request_seq)?.(message);
    });
  }

  async request(command, args) {
    const seq = ++this.#sequence;
    const answer = new Promise((resolve) => this.#waiting.set(seq, resolve));
    this.process.stdin.write(
      `${JSON.stringify({ seq, type: 'request', command, arguments: args })}\n`,
    );
    const { success, body, message } = await answer;
    if (!success && message !== 'No content available.') throw new Error(`${command}: ${message}`);
    return body;
  }

  /** Opens or retypes a file. `‸` marks the cursor, or twice a selection. Returns a way to ask there. */
  async type(name, marked) {
    const file = this.project.path(name);
    const text = marked.replaceAll('‸', '');
    const old = this.#texts.get(file);
    const change = {
      start: locationOf('', 0),
      end: old && locationOf(old, old.length),
      newText: text,
    };
    await this.request(
      'updateOpen',
      old
        ? { changedFiles: [{ fileName: file, textChanges: [change] }] }
        : { openFiles: [{ file, fileContent: text }] },
    );
    this.#texts.set(file, text);
    const start = locationOf(text, marked.indexOf('‸'));
    const end = locationOf(text, marked.replace('‸', '').indexOf('‸'));
    const place =
      marked.split('‸').length > 2
        ? {
            startLine: start.line,
            startOffset: start.offset,
            endLine: end.line,
            endOffset: end.offset,
          }
        : start;
    return (command, args) => this.request(command, { file, ...place, ...args });
  }

  textOf(file) {
    return this.#texts.get(file) ?? readFileSync(file, 'utf8');
  }

  /** The text that a span of an answer covers. */
  slice(file, { start, end }) {
    const text = this.textOf(file);
    return text.slice(offsetOf(text, start), offsetOf(text, end));
  }

  /** What a file would be after `{ start, end, newText }` edits. */
  edited(file, edits) {
    const text = this.textOf(file);
    return edits
      .map(({ start, end, newText }) => [offsetOf(text, start), offsetOf(text, end), newText])
      .sort((a, b) => a[0] - b[0])
      .reduceRight(
        (result, [start, end, added]) => result.slice(0, start) + added + result.slice(end),
        text,
      );
  }

  async close() {
    this.process.stdin.end();
    await once(this.process, 'exit');
  }
}

module.exports = { Tsserver };
