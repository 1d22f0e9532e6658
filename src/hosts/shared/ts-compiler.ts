// The `compiler` of ts-jest and ts-node: the project's TypeScript, with a language service that
// checks a file as `inject-macro check` does, and emits it from its expansion.
import type * as ts from 'typescript';
import { Diagnostics } from '../../checker/diagnostics.js';
import { isSourceFile, virtualFileOf } from '../../checker/files.js';
import type * as Expansions from '../../checker/output/expansion.js';
import { answerForTwins, isExpansion, pairFiles } from '../../checker/output/twins.js';
import type { VirtualFile } from '../../checker/virtual/model.js';
import { session } from './ts-session.js';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- its path is the user's choice
const typescript = require(session.compiler) as typeof ts;

const expansions = (): typeof Expansions =>
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- it loads Babel's parser
  require('../../checker/output/expansion.js') as typeof Expansions;

/** A host that shows another text for some files. */
function showing(
  host: ts.LanguageServiceHost,
  change: (source: string, fileName: string) => string | undefined,
): ts.LanguageServiceHost {
  return {
    ...host,
    getScriptSnapshot(fileName) {
      const snapshot = host.getScriptSnapshot(fileName);
      const text = snapshot && change(snapshot.getText(0, snapshot.getLength()), fileName);
      return text === undefined ? snapshot : typescript.ScriptSnapshot.fromString(text);
    },
  };
}

function createLanguageService(
  host: ts.LanguageServiceHost,
  registry?: ts.DocumentRegistry,
): ts.LanguageService {
  const { options, expand } = session;
  const virtualFiles = new Map<string, VirtualFile | undefined>();
  const virtualText = (source: string, fileName: string): string | undefined => {
    const virtual = isSourceFile(fileName)
      ? virtualFileOf(source, fileName, options!, 'check')
      : undefined;
    virtualFiles.set(fileName, virtual);
    return virtual?.text;
  };
  const checker = typescript.createLanguageService(showing(host, virtualText), registry);

  const expandedText = (source: string, fileName: string): string | undefined => {
    try {
      return isSourceFile(fileName) ? expand!(source, fileName)?.code : undefined;
    } catch {
      // The error is thrown when that file is loaded.
      return undefined;
    }
  };
  // It does no work until a file with the macro is compiled.
  const emitter = typescript.createLanguageService({
    ...showing(host, expandedText),
    // An expansion has no types, and the errors that count are the checker's.
    getCompilationSettings: () => ({ ...host.getCompilationSettings(), noEmitOnError: false }),
  });

  const moved = new Diagnostics((fileName) => virtualFiles.get(fileName));
  return {
    ...checker,
    getProgram() {
      const program = checker.getProgram();
      if (program) answerForTwins(program);
      return program;
    },
    getSyntacticDiagnostics: (fileName) =>
      moved.restore(checker.getSyntacticDiagnostics(fileName), 'syntactic'),
    getSemanticDiagnostics: (fileName) =>
      moved.restore(
        checker.getSemanticDiagnostics(fileName).filter(({ file }) => !isExpansion(file)),
        'semantic',
      ),
    getEmitOutput(fileName, ...rest) {
      const file = checker.getProgram()?.getSourceFile(fileName);
      const virtual = file && virtualFiles.get(file.fileName);
      const source = virtual?.source ?? file?.text;
      const compiled = source && expand!(source, fileName);
      if (!compiled) return checker.getEmitOutput(fileName, ...rest);
      session.emitted++;
      const expanded = emitter.getProgram()?.getSourceFile(fileName);
      if (expanded && virtual) {
        pairFiles(expanded, () => ({
          file,
          virtual,
          origin: expansions().asExpansion(source, compiled),
        }));
      }
      return emitter.getEmitOutput(fileName, ...rest);
    },
  };
}

export = { ...typescript, createLanguageService };
