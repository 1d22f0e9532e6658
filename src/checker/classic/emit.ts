// What is written for a file that uses the macro. Its declarations come from the program that is
// checked. Its JavaScript comes from a second one, which has the expansions and shares all other
// files, so that TypeScript still has types to elide imports, inline enums and write metadata by.
import type * as ts from 'typescript';
import { editInlineMap } from '../../inline-map.js';
import type { Diagnostics } from '../diagnostics.js';
import { isDeclarationOutput } from '../files.js';
import { restoreDeclarationMap, restoreDeclarations } from '../output/declarations.js';
import { expansionOf, type Expansion } from '../output/expansion.js';
import { editMapFile, retrace, type SourceMap } from '../output/source-maps.js';
import { answerForTwins, pairFiles } from '../output/twins.js';
import type { MacroError } from '../virtual/model.js';
import { replacements, withText, type Compiler } from './source-files.js';

/** `ts.EmitOnly.Js`, which is not public. */
const ONLY_JAVASCRIPT = 0 as unknown as boolean;

interface Resolutions {
  getResolvedModule(
    file: ts.SourceFile,
    name: string,
    mode: ts.ResolutionMode,
  ): ts.ResolvedModuleWithFailedLookupLocations | undefined;
}

type Redirect = ts.SourceFile & { redirectInfo?: { unredirected: ts.SourceFile } };

const expansions = new WeakMap<ts.SourceFile, Expansion | MacroError>();

function expand(file: ts.SourceFile): Expansion | MacroError | undefined {
  const replacement = replacements.get(file);
  if (!replacement) return undefined;
  const { virtual, options } = replacement;
  const result =
    expansions.get(file) ??
    virtual.errors[0] ??
    expansionOf(virtual.source, file.fileName, options);
  expansions.set(file, result);
  return result;
}

function expanded(file: ts.SourceFile): Expansion | undefined {
  const result = expand(file);
  return result && 'text' in result ? result : undefined;
}

/** With `only`, the other files keep their virtual texts, which export the same. */
function createSecondProgram(
  compiler: Compiler,
  first: ts.Program,
  given: ts.CompilerHost,
  only: ts.SourceFile | undefined,
): ts.Program {
  const options = { ...first.getCompilerOptions(), noCheck: true, noEmitOnError: false };
  // Copying drops the config file, which is not enumerable.
  Object.assign(options, { configFile: first.getCompilerOptions().configFile });
  const host: ts.CompilerHost = {
    ...compiler.createCompilerHost(options),
    getCurrentDirectory: () => first.getCurrentDirectory(),
    getDefaultLibFileName: (each) => given.getDefaultLibFileName(each),
    trace: () => {},
    getSourceFile(fileName, settings) {
      const file: Redirect | undefined = first.getSourceFile(fileName);
      const origin = file && (only ?? file) === file && expanded(file);
      if (!origin) return file?.redirectInfo?.unredirected ?? file;
      const shown = withText(compiler, file, origin.text, settings);
      pairFiles(shown, () => ({ file, virtual: replacements.get(file)!.virtual, origin }));
      return shown;
    },
    resolveModuleNameLiterals: (literals, fileName, _reference, _options, file) =>
      literals.map((literal) => {
        const known = first.getSourceFile(fileName) ?? file;
        const mode = first.getModeForUsageLocation(file, literal);
        const found = (first as unknown as Resolutions).getResolvedModule(
          known,
          literal.text,
          mode,
        );
        return found ?? { resolvedModule: undefined };
      }),
  };
  const [rootNames, projectReferences] = [first.getRootFileNames(), first.getProjectReferences()];
  return compiler.createProgram({ rootNames, options, projectReferences, host });
}

/** The JavaScript of a virtual text is thrown away, and a transformer must see each file once. */
function skippingVirtual(program: ts.Program, given: ts.CustomTransformers): ts.CustomTransformers {
  type Factory = NonNullable<ts.CustomTransformers['before']>[number];
  const skipping =
    (factory: Factory): ts.TransformerFactory<ts.SourceFile> =>
    (context) => {
      const made = factory(context);
      return (file) => {
        if (replacements.has(program.getSourceFile(file.fileName) ?? file)) return file;
        return typeof made === 'function' ? made(file) : made.transformSourceFile(file);
      };
    };
  // With outFile they are given a bundle of all files.
  if (program.getCompilerOptions().outFile) return given;
  return { ...given, before: given.before?.map(skipping), after: given.after?.map(skipping) };
}

export function restoreEmit(
  compiler: Compiler,
  program: ts.Program,
  host: ts.CompilerHost,
  diagnostics: Diagnostics,
): void {
  let whole: ts.Program | undefined;
  let isFirst = true;
  /** A rebuild asks for its files one at a time, and often for one in all. */
  const secondFor = (target: ts.SourceFile | undefined): ts.Program => {
    const only = isFirst ? target : undefined;
    isFirst = false;
    if (only) return createSecondProgram(compiler, program, host, only);
    return (whole ??= createSecondProgram(compiler, program, host, undefined));
  };
  const emitJavaScript = (
    files: readonly ts.SourceFile[],
    target: ts.SourceFile | undefined,
    transformers: ts.CustomTransformers | undefined,
  ): Map<string, string> => {
    const origins = files.map(expanded);
    const edit = (map: SourceMap): SourceMap => retrace(map, origins);
    const texts = new Map<string, string>();
    const keep: ts.WriteFileCallback = (name, text) =>
      texts.set(name, name.endsWith('.map') ? editMapFile(text, edit) : editInlineMap(text, edit));
    // With outFile there is one output for all.
    const only = program.getCompilerOptions().outFile ? undefined : files[0];
    const second = secondFor(target && only);
    second.emit(
      only && second.getSourceFile(only.fileName),
      keep,
      undefined,
      ONLY_JAVASCRIPT,
      transformers,
    );
    return texts;
  };

  answerForTwins(program);
  const emit = program.emit.bind(program);
  program.emit = (
    target,
    write = host.writeFile.bind(host),
    token,
    only,
    transformers,
    ...rest
  ) => {
    const refused = new Set<ts.SourceFile>();
    const texts = new Map<string, string>();
    // A map is handed over just before its file.
    let pendingMap: ((declarations: string) => void) | undefined;
    const writeRestored: ts.WriteFileCallback = (name, text, hasMark, onError, from, data) => {
      // These have been through the transforms.
      const files = from?.map((file) => program.getSourceFile(file.fileName) ?? file);
      const send = (restored: string): void => {
        const url = data && 'sourceMapUrlPos' in data ? data.sourceMapUrlPos : undefined;
        const sourceMapUrlPos = restored.lastIndexOf('//# sourceMappingURL=');
        if (data && url !== undefined) Object.assign(data, { sourceMapUrlPos });
        write(name, restored, hasMark, onError, from, data);
      };
      if (!files?.some((file) => replacements.has(file))) {
        write(name, text, hasMark, onError, from, data);
      } else if (!isDeclarationOutput(name)) {
        const faulty = files.filter((file) => replacements.has(file) && !expanded(file));
        for (const file of faulty) refused.add(file);
        if (faulty.length > 0) return;
        if (!texts.has(name))
          for (const each of emitJavaScript(files, target, transformers)) texts.set(...each);
        const restored = texts.get(name);
        if (restored === undefined) throw new Error(`inject.macro could not emit ${name}.`);
        send(restored);
      } else if (name.endsWith('.map')) {
        const virtuals = files.map((file) => replacements.get(file)?.virtual);
        pendingMap = (declarations) =>
          send(editMapFile(text, (map) => restoreDeclarationMap(map, declarations, virtuals)));
      } else {
        pendingMap?.(text);
        pendingMap = undefined;
        send(restoreDeclarations(text));
      }
    };
    const own = transformers && skippingVirtual(program, transformers);
    const result = emit(target, writeRestored, token, only, own, ...rest);
    // The errors of the analysis are among the semantic diagnostics.
    const late = [...refused]
      .filter((file) => replacements.get(file)?.virtual.errors.length === 0)
      .map((file) => diagnostics.macroError(file, expand(file) as MacroError));
    // With noEmitOnError, the result repeats diagnostics that have been moved already.
    const isMoved = ({ file }: ts.Diagnostic): boolean => !file || !replacements.has(file);
    const moved = result.diagnostics.flatMap((each) =>
      isMoved(each) ? [each] : diagnostics.restore([each], 'other'),
    );
    return { ...result, diagnostics: [...moved, ...late] };
  };
}
