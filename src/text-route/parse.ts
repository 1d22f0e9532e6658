import type { ParserOptions, ParserPlugin } from '@babel/parser';
import type * as t from '@babel/types';
import { contains } from '../analyze/search.js';
import { parse, types } from './babel-parts.js';

const PROPOSALS: ParserPlugin[] = [
  'decoratorAutoAccessors',
  'deferredImportEvaluation',
  'deprecatedImportAssert',
  'destructuringPrivate',
  'doExpressions',
  'exportDefaultFrom',
  'functionBind',
  'partialApplication',
  'sourcePhaseImports',
  'throwExpressions',
];

type Parsed = ReturnType<typeof parse>;
type ParseError = Error & { pos?: number };

/** The languages that a file may be in, the likeliest first. Flow needs no pragma in React Native. */
function languagesOf(code: string, filename: string): ParserPlugin[][] {
  if (/\.[cm]?ts$/.test(filename)) return [['typescript']];
  if (filename.endsWith('.tsx')) return [['typescript', 'jsx']];
  const [plain, flow]: [ParserPlugin[], ParserPlugin[]] = [['jsx'], ['jsx', 'flow']];
  return code.includes('@flow') ? [flow, plain] : [plain, flow];
}

/** Gives the parameters back the `...` that was blanked out before each of these positions. */
function restoreRests(file: t.File, code: string, rests: number[]): void {
  contains(types.VISITOR_KEYS, file, (node) => {
    const params = ('params' in node ? node.params : []) as t.Identifier[];
    const last = params.at(-1);
    const after = last?.decorators?.at(-1)?.end ?? Infinity;
    const start = rests.find((each) => each >= after && each < (last?.end ?? 0));
    if (!last || start === undefined) return;
    const { decorators, end, loc } = last;
    const argument = { ...last, decorators: null };
    const rest = { type: 'RestElement', argument, decorators, start, end, loc };
    params[params.length - 1] = rest as unknown as t.Identifier;
  });
}

/** TypeScript takes `m(@D() ...rest)` and Babel does not, so it reads that without the dots. */
function parseWithRests(code: string, options: ParserOptions): Parsed {
  const rests: number[] = [];
  for (let text = code; ;) {
    try {
      const file = parse(text, options);
      if (rests.length > 0) restoreRests(file, code, rests);
      return file;
    } catch (error) {
      const { pos = 0 } = error as ParseError;
      const mayFollowDecorator = /@[^;]*[\w$)]\s*(\/\*.*\*\/\s*|\/\/.*\s+)*$/.test(
        text.slice(Math.max(0, pos - 500), pos),
      );
      if (!text.startsWith('...', pos) || !mayFollowDecorator) throw error;
      rests.push(pos);
      text = `${text.slice(0, pos)}   ${text.slice(pos + 3)}`;
    }
  }
}

/** The first error after which the parser has only guessed at the code's structure. */
function misreading({ errors }: Parsed): object | undefined {
  return errors?.find(({ reasonCode }) =>
    /^(MissingSemi|UnexpectedToken$|Unterm)/.test(reasonCode),
  );
}

/**
 * Parses JavaScript, Flow or TypeScript, by the file's extension, with JSX and either kind of
 * decorator. Throws Babel's `SyntaxError`. Checks that the host makes anyway are left to it.
 */
export function parseSource(code: string, filename: string, options: ParserOptions = {}): t.File {
  let furthest: ParseError | undefined;
  let guess: t.File | undefined;
  for (const language of languagesOf(code, filename)) {
    // The standard grammar ends a decorator where TypeScript does, as in `@D() [key]`. Only the
    // legacy one takes any expression, as in `@a().b`.
    for (const decorators of ['decorators', 'decorators-legacy'] as const) {
      try {
        const file = parseWithRests(code, {
          sourceType: /\.m[jt]s$/.test(filename) ? 'module' : 'unambiguous',
          allowReturnOutsideFunction: true,
          allowUndeclaredExports: true,
          plugins: [...language, decorators, ...PROPOSALS],
          ...options,
          errorRecovery: true,
        });
        const error = misreading(file);
        if (!error) return file;
        guess ??= file;
        throw error as ParseError;
      } catch (error) {
        const { pos } = error as ParseError;
        if (pos === undefined) throw error;
        if (pos > (furthest?.pos ?? -1)) furthest = error as ParseError;
      }
    }
  }
  if (guess && options.errorRecovery) return guess;
  throw furthest as ParseError;
}
