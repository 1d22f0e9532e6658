// `inject.macro/ts-plugin`, for the tsserver of TypeScript 5.9 and 6.
import type * as ts from 'typescript';
import { Documents } from './documents.js';
import { wrapService } from './service.js';

/** tsserver creates a project's plugins anew, around the old ones, when tsconfig.json changes. */
const projects = new WeakMap<ts.server.Project, Documents>();

function init({ typescript }: { typescript: typeof ts }): ts.server.PluginModule {
  return {
    create(info) {
      const known = projects.get(info.project);
      const documents = known ?? new Documents(typescript, info);
      documents.configure(info.config as object);
      projects.set(info.project, documents);
      return known ? info.languageService : wrapService(typescript, info, documents);
    },
  };
}

export = init;
