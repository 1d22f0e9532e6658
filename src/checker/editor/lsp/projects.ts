// The server's projects and their files, which only its API tells.
import { dirname } from 'node:path';
import { optionsOf } from '../../files.js';
import { isFile } from '../../../paths.js';
import { macroOptions, type Request } from '../../request.js';
import { pluginsOf } from '../../tsconfig.js';
import { keyOfPath, type Settings } from './document.js';
import { URI } from './protocol.js';
import { isOurs, type TypeScript } from './typescript.js';

interface Snapshot {
  getProjects(): {
    configFileName?: string;
    program: { getSourceFileNames(): Promise<string[]> };
  }[];
  dispose(): Promise<void>;
}

interface Api {
  /** 7.0 lacks this. */
  getCurrentLanguageServerSnapshot?(): Promise<Snapshot>;
  updateSnapshot(): Promise<Snapshot>;
}

export interface AsyncEntry {
  readonly API: { fromLSPConnection(options: { pipe: string }): Promise<Api> };
}

export interface Project {
  /** Files that no config includes have a project without one. */
  readonly config: string | undefined;
  readonly files: readonly string[];
  readonly settings: Settings;
}

export class Projects {
  private api: Promise<Api> | undefined;

  constructor(
    private readonly typescript: TypeScript,
    private readonly entry: AsyncEntry,
    private readonly request: Request,
  ) {}

  private settingsOf(config: string | undefined): Settings {
    try {
      return { options: macroOptions(config && pluginsOf(config), this.request) };
    } catch (error) {
      return { options: optionsOf(undefined), error: `tsconfig.json: ${(error as Error).message}` };
    }
  }

  /** Takes any file. TypeScript loads its project, if it has not yet. */
  async list(uri: string): Promise<Project[]> {
    const { connection } = this.typescript;
    const api = await (this.api ??= connection
      .sendRequest<{ pipe: string }>('custom/initializeAPISession', {})
      .then(({ pipe }) => this.entry.API.fromLSPConnection({ pipe })));
    // The API has a channel of its own. Once this is answered, all that was sent before has arrived.
    await connection.sendRequest('custom/projectInfo', { textDocument: { uri } }).catch(() => {});
    const snapshot = await (api.getCurrentLanguageServerSnapshot?.() ?? api.updateSnapshot());
    try {
      const projects = snapshot
        .getProjects()
        .filter(({ configFileName = '' }) => !isOurs(URI.file(configFileName).toString()))
        .map(async ({ configFileName = '', program }) => {
          const config = isFile(configFileName) ? configFileName : undefined;
          const files = await program.getSourceFileNames();
          return { config, files, settings: this.settingsOf(config) };
        });
      return await Promise.all(projects);
    } finally {
      await snapshot.dispose();
    }
  }
}

/** Of several projects that have a file, the one whose config is nearest above it counts. */
export function settingsByFile(projects: readonly Project[]): Map<string, Settings> {
  const settings = new Map<string, Settings>();
  const depths = new Map<string, number>();
  for (const project of projects) {
    const folder = keyOfPath(`${dirname(project.config ?? '')}/`);
    for (const key of project.files.map(keyOfPath)) {
      const depth = key.startsWith(folder) ? folder.length : Number(Boolean(project.config));
      if (depth <= (depths.get(key) ?? -1)) continue;
      depths.set(key, depth);
      settings.set(key, project.settings);
    }
  }
  return settings;
}
