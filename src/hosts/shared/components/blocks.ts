// Finds the script blocks of a Vue or Svelte component, without either framework's compiler.

export type Framework = 'vue' | 'svelte';

export interface Block {
  /** Where its text starts and ends in the file. */
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** An extension, such as `ts`. */
  readonly language: string;
  /** Whether it runs for each instance, and not once for the module. */
  readonly isInstance: boolean;
}

export interface Component {
  readonly blocks: Block[];
  /** Where the markup has code. In Svelte that includes the names of components and directives. */
  readonly markupCode: { start: number; text: string }[];
}

const LANGUAGES: Record<string, string | undefined> = {
  js: 'js',
  javascript: 'js',
  jsx: 'jsx',
  ts: 'ts',
  typescript: 'ts',
  tsx: 'tsx',
};

/** Stand among the open elements for a Svelte block, and for Vue's `v-pre`. */
const BLOCK = '{#}';
const VERBATIM = '{pre}';

const DIRECTIVE_VALUE = /(?<=\s(?:v-|[:@#])[^\s=]*\s*=\s*)(["'])(.*?)\1/gs;
const ATTRIBUTE = /([^\s=/>]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]*)))?/g;
const TAG_NAME = /<(\/?)([A-Za-z][^\s/>]*)/y;
const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/;

/** A string, a comment, or a regular expression where one may start. Their braces do not count. */
const CODE_TOKEN =
  /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|`(?:\\.|[^`\\])*`|\/\*.*?\*\/|\/\/[^\n]*|(?<=[(,=:?&|!]\s*)\/(?:\\.|[^/\\\n])+\/|[{}]/gs;

/** The offset after the next `text`, or the end. */
function after(source: string, text: string, from: number): number {
  const found = source.indexOf(text, from);
  return found < 0 ? source.length : found + text.length;
}

function afterBraces(source: string, start: number): number {
  let depth = 0;
  CODE_TOKEN.lastIndex = start;
  for (let token; (token = CODE_TOKEN.exec(source));) {
    if (token[0] === '{') depth++;
    else if (token[0] === '}' && --depth === 0) return CODE_TOKEN.lastIndex;
  }
  return source.length;
}

function attributesOf(text: string): Map<string, string> {
  const found = [...text.matchAll(ATTRIBUTE)];
  return new Map(found.map(([, name = '', a, b, c]) => [name, a ?? b ?? c ?? '']));
}

class Scanner implements Component {
  readonly blocks: Block[] = [];
  readonly markupCode: Component['markupCode'] = [];
  /** The elements that are open. A script inside one is markup, as in `<svelte:head>`. */
  private readonly open: string[] = [];
  private at = 0;

  constructor(
    private readonly source: string,
    private readonly framework: Framework,
  ) {
    while (this.at < source.length) this.step();
  }

  private step(): void {
    const { source, at } = this;
    TAG_NAME.lastIndex = at;
    const [tag, closing, name = ''] = (source[at] === '<' && TAG_NAME.exec(source)) || [];
    if (tag && closing) {
      this.closeAt(name);
      this.at += tag.length;
    } else if (tag) this.element(name);
    else if (source.startsWith('<!--', at)) this.at = after(source, '-->', at);
    else if (this.framework === 'svelte' && source[at] === '{') this.expression();
    else if (source.startsWith('{{', at) && this.isInTemplate()) this.interpolation();
    else this.at++;
  }

  private isInTemplate(): boolean {
    return this.open.length > 0 && !this.open.includes(VERBATIM);
  }

  private closeAt(name: string, keep = 0): void {
    const depth = this.open.lastIndexOf(name);
    if (depth >= 0) this.open.length = depth + keep;
  }

  private interpolation(): void {
    const start = this.at;
    this.at = after(this.source, '}}', start);
    this.markupCode.push({ start, text: this.source.slice(start, this.at) });
  }

  private expression(): void {
    const start = this.at;
    this.at = afterBraces(this.source, start);
    const text = this.source.slice(start, this.at);
    this.markupCode.push({ start, text });
    // A block such as `{#if}` closes the elements that are left open in it.
    const [, sign] = /^\{\s*([#:/])\w/.exec(text) ?? [];
    if (sign === '#') this.open.push(BLOCK);
    else if (sign) this.closeAt(BLOCK, sign === ':' ? 1 : 0);
  }

  /** Moves past a start tag, and returns the text of its attributes. */
  private attributes(hasCode: boolean): string {
    const { source, at: start } = this;
    for (let quote = ''; this.at < source.length;) {
      const character = source.charAt(this.at);
      if (hasCode && character === '{') {
        this.expression();
        continue;
      }
      this.at++;
      if (character === quote) quote = '';
      else if (!quote && (character === '"' || character === "'")) quote = character;
      else if (!quote && character === '>') break;
    }
    return source.slice(start, this.at - 1);
  }

  private element(name: string): void {
    const isSvelte = this.framework === 'svelte';
    const isCode = name === 'script' || name === 'style';
    const nameStart = this.at + 1;
    this.at = nameStart + name.length;
    const text = this.attributes(isSvelte && !isCode);
    if (isSvelte && !isCode) this.namesInTag(name + text, nameStart);
    if (!isSvelte && this.isInTemplate()) this.directives(text, nameStart + name.length);
    if (text.endsWith('/') || (VOID.test(name) && (isSvelte || this.open.length > 0))) return;

    const attributes = attributesOf(text);
    const isTop = this.open.length === 0;
    const isHtml = name === 'template' && (attributes.get('lang') || 'html') === 'html';
    if (!isCode && (isSvelte || !isTop || isHtml)) {
      this.open.push(name, ...(attributes.has('v-pre') ? [VERBATIM] : []));
      if (name !== 'textarea' || isSvelte) return;
    }

    const start = this.at;
    const length = this.source
      .slice(start)
      .search(new RegExp(`</${name.replace(/\W/g, '.')}\\s*>`));
    this.at = length < 0 ? this.source.length : start + length;
    if (isTop && name === 'script') this.script(start, attributes);
  }

  private directives(attributes: string, start: number): void {
    for (const { index, 2: text = '' } of attributes.matchAll(DIRECTIVE_VALUE)) {
      this.markupCode.push({ start: start + index + 1, text });
    }
  }

  /** `<Name>`, `use:name` and the like, and shorthands such as `bind:name`. */
  private namesInTag(tag: string, start: number): void {
    const named = /^[A-Z][\w$]*|^[\w$]+(?=\.)|(?<=\s(?:use|transition|in|out|animate):)[\w$]+/;
    const shorthand = /(?<=\s(?:bind|class|style):)[\w$]+(?![\w$-]|(?:\|\w+)*\s*=)/;
    for (const found of tag.matchAll(new RegExp(`${named.source}|${shorthand.source}`, 'g'))) {
      this.markupCode.push({ start: start + found.index, text: found[0] });
    }
  }

  private script(start: number, attributes: Map<string, string>): void {
    const language = LANGUAGES[attributes.get('lang') || 'js'];
    const isInstance =
      this.framework === 'vue'
        ? attributes.has('setup') || attributes.has('vapor')
        : !attributes.has('module') && attributes.get('context') !== 'module';
    const text = this.source.slice(start, this.at);
    if (language) this.blocks.push({ start, end: this.at, text, language, isInstance });
  }
}

export function scan(source: string, framework: Framework): Component {
  return new Scanner(source, framework);
}
