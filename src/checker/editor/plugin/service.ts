import type * as ts from 'typescript';
import { isStackOverflow } from '../../../language/messages.js';
import { Diagnostics } from '../../diagnostics.js';
import { completions } from './completions.js';
import type { Documents } from './documents.js';
import { edits } from './edits.js';
import { navigation } from './navigation.js';
import { createPlainService } from './plain-service.js';
import type { Editor, Features } from './positions.js';
import { references } from './references.js';

type Method = (...args: unknown[]) => unknown;

function diagnostics({ service, files }: Editor): Features {
  const moved = new Diagnostics(files);
  return {
    getSemanticDiagnostics: (fileName) => {
      const file = service.getProgram()?.getSourceFile(fileName);
      const found = moved.restore(service.getSemanticDiagnostics(fileName), 'semantic');
      return file ? [...moved.macroErrors(file), ...found] : found;
    },
    getSuggestionDiagnostics: (fileName) => {
      try {
        return moved.restore(service.getSuggestionDiagnostics(fileName), 'other');
      } catch (error) {
        // TypeScript's search for these gives up at about our depth, and `too-deep` says it better.
        if (files(fileName) && isStackOverflow(error)) return [];
        throw error;
      }
    },
    getCompilerOptionsDiagnostics: () =>
      moved.restore(service.getCompilerOptionsDiagnostics(), 'other'),
  };
}

/**
 * Wraps a project's service. A request about a virtual file that no feature translates goes to the
 * plain service, so no virtual position ever reaches the editor.
 */
export function wrapService(
  typescript: typeof ts,
  { languageService: service, languageServiceHost: host }: ts.server.PluginCreateInfo,
  { get: files, vary }: Documents,
): ts.LanguageService {
  const plain = createPlainService(typescript, host, files);
  const methodOf = (holder: object, name: string): Method =>
    (holder as Record<string, Method>)[name] as Method;
  const routed = Object.keys(service).map((name): [string, Method] => [
    name,
    (...args) => {
      const [fileName] = args;
      const isVirtual = typeof fileName === 'string' && files(fileName) !== undefined;
      // An early look at a part of a large file, which the full check follows.
      if (isVirtual && name === 'getRegionSemanticDiagnostics') return undefined;
      const holder = isVirtual ? plain(fileName) : service;
      return methodOf(holder, name).apply(holder, args);
    },
  ]);
  const features = [diagnostics, navigation, references, completions, edits]
    .flatMap((feature) => Object.entries(feature({ service, files, vary })))
    .map(([name, method]): [string, Method] => [
      name,
      (...args) => {
        vary('', undefined);
        return (method as Method)(...args);
      },
    ]);
  const own: Features = {
    toLineColumnOffset: (fileName, position) => {
      const text = files(fileName)?.source;
      const file = text !== undefined && typescript.createSourceMapSource(fileName, text);
      return (
        file
          ? file.getLineAndCharacterOfPosition(position)
          : service.toLineColumnOffset?.(fileName, position)
      ) as ts.LineAndCharacter;
    },
  };
  return { ...Object.fromEntries([...routed, ...features]), ...own } as ts.LanguageService;
}
