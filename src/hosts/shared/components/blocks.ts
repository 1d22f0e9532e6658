// Finds the script blocks of a Vue, Svelte or Astro component, without the framework's compiler.

export type Framework = 'vue' | 'svelte' | 'astro';

export interface Block {
  /** Where its text starts and ends in the file. */
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** An extension, such as `ts`. */
  readonly language: string;
  /** Whether it runs for each instance, and not once for the module. */
  readonly isInstance: boolean;
  /** Whether it goes to the browser as it is written, as Astro's `<script is:inline>` does. */
  readonly isInline?: boolean;
}

export interface Component {
  readonly blocks: Block[];
  /** Where the markup has code. In Svelte and Astro that includes the names of components and directives. */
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
const TAG_NAME = /<(\/?)([A-Za-z][^\s/>]*|(?=>))/y;
const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/;

/** A string, a comment, a regular expression where one may start, or a sign that opens or closes. */
const CODE_TOKEN =
  /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\/\*.*?\*\/|\/\/[^\n]*|(?<=[(,=:?&|!]\s*)\/(?:\\.|[^/\\\n])+\/|[{}`]|<(?=[A-Za-z>]|!--)|$/gs;
const TEMPLATE_TOKEN = /\\.|\$(?=\{)|`|$/gs;

/** Code after which a `<` is an operator, and starts no tag. */
const OPERAND_END = /(?:[\p{ID_Continue}$)\]"'<!]|\+\+|--)(?<!\breturn)\s*$/u;

/** The offset after the next `text`, or the end. */
function after(source: string, text: string, from: number): number {
  const found = source.indexOf(text, from);
  return found < 0 ? source.length : found + text.length;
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

  constructor(
    private readonly source: string,
    private readonly framework: Framework,
    private at: number,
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
    else if (this.framework !== 'vue' && source[at] === '{') this.braces();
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

  private braces(): void {
    // A block such as `{#if}` closes the elements that are left open in it.
    const [, sign] = /^\{\s*([#:/])\w/.exec(this.expression()) ?? [];
    if (sign === '#') this.open.push(BLOCK);
    else if (sign) this.closeAt(BLOCK, sign === ':' ? 1 : 0);
  }

  /** Moves past the next match of a pattern that also matches the end, and returns it. */
  private next(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const [token = ''] = pattern.exec(this.source) ?? [];
    this.at = pattern.lastIndex;
    return token;
  }

  /** Moves past code in braces, and returns it with blanks for its comments and its text. */
  private expression(): string {
    const { source, at: start } = this;
    let text = '';
    let depth = 0;
    do {
      const token = this.next(CODE_TOKEN);
      text += source.slice(start + text.length, this.at - token.length);
      if (token === '{') depth++;
      else if (token === '}') depth--;
      if (token === '`') this.templateLiteral();
      else if (token === '<' && this.framework === 'astro' && !OPERAND_END.test(text))
        this.nested();
      else if (!token.startsWith('/')) text += token;
      text = text.padEnd(this.at - start);
    } while (depth > 0 && this.at < source.length);
    this.markupCode.push({ start, text });
    return text;
  }

  private templateLiteral(): void {
    for (let token; (token = this.next(TEMPLATE_TOKEN)) && token !== '`';) {
      if (token === '$') this.expression();
    }
  }

  /** Moves past an element inside an expression, whose `<` has been read. */
  private nested(): void {
    const depth = this.open.length;
    this.at--;
    do this.step();
    while (this.open.length > depth && (this.source[this.at] ?? '}') !== '}');
    this.open.splice(depth);
  }

  /** Moves past a start tag, and returns the text of its attributes. */
  private attributes(hasCode: boolean): string {
    const { source, at: start } = this;
    const isAstro = this.framework === 'astro';
    for (let quote = ''; this.at < source.length;) {
      const character = source.charAt(this.at);
      if (hasCode && character === '{' && !(isAstro && quote)) {
        this.expression();
        continue;
      }
      this.at++;
      if (character === quote) quote = '';
      else if (!quote && (character === '"' || character === "'")) quote = character;
      else if (!quote && character === '`' && isAstro) this.templateLiteral();
      else if (!quote && character === '>') break;
    }
    return source.slice(start, this.at - 1);
  }

  private element(name: string): void {
    const isVue = this.framework === 'vue';
    const isAstro = this.framework === 'astro';
    const isCode = name === 'script' || name === 'style';
    const nameStart = this.at + 1;
    this.at = nameStart + name.length;
    const text = this.attributes(isAstro || (!isVue && !isCode));
    if (!isVue && !isCode) this.namesInTag(name + text, nameStart);
    if (isVue && this.isInTemplate()) this.directives(text, nameStart + name.length);
    if (text.endsWith('/') || (VOID.test(name) && (!isVue || this.open.length > 0))) return;

    const attributes = attributesOf(text);
    const isTop = this.open.length === 0;
    const isHtml = name === 'template' && (attributes.get('lang') || 'html') === 'html';
    const isRaw = isCode || (isAstro && attributes.has('is:raw'));
    this.open.push(name, ...(attributes.has('v-pre') ? [VERBATIM] : []));
    if (!isRaw && !(isVue && (isTop ? !isHtml : name === 'textarea'))) return;

    const start = this.at;
    const length = this.source
      .slice(start)
      .search(new RegExp(`</${name.replace(/\W/g, '.')}\\s*>`));
    this.at = length < 0 ? this.source.length : start + length;
    if (name === 'script' && isAstro) this.clientScript(start, attributes);
    else if (name === 'script' && isTop) this.script(start, attributes);
  }

  /** Astro bundles a script that has no attributes, as a module of its own. */
  private clientScript(start: number, attributes: Map<string, string>): void {
    if (attributes.has('src') || !/^(module)?$/.test(attributes.get('type') ?? '')) return;
    const text = this.source.slice(start, this.at);
    const isInline = attributes.size > 0;
    this.blocks.push({ start, end: this.at, text, language: 'ts', isInstance: false, isInline });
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

export function scan(source: string, framework: Framework, from = 0): Component {
  return new Scanner(source, framework, from);
}
