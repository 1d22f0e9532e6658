// Whatever this cannot find or read, it leaves as it is, so that Jest reports it in its own words.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import type { ResolvedOptions } from '../../options.js';
import { requireOfJest, type Host, type JestConfigModule } from './host.js';
import type { Settings } from './types.js';

type Transform = Record<string, string | [string, unknown]>;
type Eventually<Value> = Value | Promise<Value>;

interface JestConfig {
  rootDir?: string;
  preset?: string | null;
  resolver?: string | null;
  transform?: Transform;
  globals?: object;
  projects?: Projects;
}

type Projects = (string | JestConfig)[];

interface JestResolve {
  default: { findNodeModule(name: string, options: object): string | null };
}

const TRANSFORMER = require.resolve('./transformer.js');

/** For the scripts that no transformer takes. It is spelt as no user's pattern would be. */
const OTHER_SCRIPTS = '(?:\\.[cm]?[jt]sx?)$';

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && !!value && !Array.isArray(value);
}

/** A config that needs no waiting stays an object, which its author can go on changing. */
function then<From, To>(
  value: Eventually<From>,
  next: (value: From) => Eventually<To>,
): Eventually<To> {
  return value instanceof Promise ? value.then(next) : next(value);
}

function isWrapped({ transform }: JestConfig): boolean {
  return isRecord(transform) && OTHER_SCRIPTS in transform;
}

/** One project's config, read as Jest will read it. */
export class Project {
  private readonly load: NodeJS.Require;
  private readonly jest: JestConfigModule;
  private readonly roots: string[];
  private readonly projectFiles: string[] = [];

  constructor(
    private readonly config: JestConfig,
    private readonly host: Host,
    private readonly inject: ResolvedOptions,
  ) {
    this.load = requireOfJest(host);
    this.jest = this.load('jest-config') as JestConfigModule;
    const { rootDir } = host.flags;
    const own = typeof config.rootDir === 'string' ? config.rootDir : '.';
    this.roots = rootDir
      ? [path.resolve(rootDir)]
      : host.folders.map((each) => path.resolve(each, this.jest.replaceRootDirInPath(each, own)));
  }

  wrap(): Eventually<JestConfig> {
    const { config } = this;
    return then(this.readPreset(), (preset) => {
      const { transform, projects } = { ...preset, ...config };
      if (!preset || (transform && !isRecord(transform))) return config;
      const resolver = this.find(config.resolver ?? preset.resolver);
      // The order of Jest's own merge: the first pattern that matches wins.
      const merged = transform && { ...config.transform, ...preset.transform, ...config.transform };
      const wrapped = { ...config, transform: this.wrapTransform(merged, resolver) };
      // For the advice in `runtime/uncompiled.ts`, and for `override.value`.
      const __inject_macro__ = this.inject.overridable ? 'overridable' : true;
      if (isRecord(config.globals ?? {})) wrapped.globals = { ...config.globals, __inject_macro__ };
      if (!Array.isArray(projects)) return wrapped;
      return then(this.wrapProjects(projects), (all) => ({ ...wrapped, projects: all }));
    });
  }

  private find(name: unknown, options: object = {}): string | undefined {
    if (typeof name !== 'string') return undefined;
    const resolver = (this.load('jest-resolve') as JestResolve).default;
    for (const basedir of this.roots) {
      const specifier = this.jest.replaceRootDirInPath(basedir, name);
      const found = resolver.findNodeModule(specifier, { basedir, ...options });
      if (found) return found;
    }
    return undefined;
  }

  private readPreset(): Eventually<JestConfig | undefined> {
    const name = this.host.flags.preset ?? this.config.preset;
    if (!name) return {};
    const isPath = /^(\.|<rootDir>)/.test(name) || path.isAbsolute(String(name));
    const extensions = ['.json', '.js', '.cjs', '.mjs'];
    const file = this.find(isPath ? name : `${name}/jest-preset`, { extensions });
    if (!file) return undefined;
    type Exports = JestConfig & { default?: JestConfig };
    const unwrap = (exports: Exports): JestConfig => exports.default ?? exports;
    try {
      return unwrap(this.load(file) as Exports);
    } catch {
      return import(pathToFileURL(file).href).then(unwrap, () => undefined);
    }
  }

  private wrapTransform(given: Transform | undefined, resolver: string | undefined): Transform {
    const transform = given ?? { [this.jest.constants.DEFAULT_JS_PATTERN]: 'babel-jest' };
    const through = (settings: Settings): [string, Settings] => [TRANSFORMER, settings];
    const { inject } = this;
    const entries = Object.entries(transform).map(([pattern, entry]) => {
      const [name, config = {}] = Array.isArray(entry) ? entry : [entry];
      // A preset or a shared config may be wrapped already.
      if (name === TRANSFORMER) return [pattern, through({ ...(config as Settings), inject })];
      // Jest takes its own babel-jest for the usual scripts, whether or not the project has one.
      const isOwnBabel =
        name === 'babel-jest' &&
        ['a.js', 'a.jsx', 'a.ts', 'a.tsx'].some((a) => RegExp(pattern).test(a));
      const transformer = isOwnBabel ? this.load.resolve(name) : this.find(name, { resolver });
      return [pattern, transformer ? through({ transformer, config, inject }) : entry];
    });
    const others = entries.filter(([pattern]) => pattern !== OTHER_SCRIPTS);
    return Object.fromEntries([...others, [OTHER_SCRIPTS, through({ inject })]]) as Transform;
  }

  private wrapProjects(projects: Projects): Eventually<Projects> {
    const all = projects.map((project) => {
      if (typeof project === 'string') return this.wrapFiles(project);
      if (!isRecord(project) || isWrapped(project)) return [project];
      // Here Jest takes a relative `rootDir` from the working directory.
      const isRelative = typeof project.rootDir === 'string' && !project.rootDir.startsWith('<');
      const host = isRelative ? { ...this.host, folders: [process.cwd()] } : this.host;
      return then(new Project(project, host, this.inject).wrap(), (config) => [config]);
    });
    if (!all.some((each) => each instanceof Promise)) return (all as Projects[]).flat();
    return Promise.all(all.map((each) => Promise.resolve(each))).then((lists) => {
      // Jest refuses two projects with one config file, which it can see only by their paths.
      const hasRepeat = new Set(this.projectFiles).size < this.projectFiles.length;
      return hasRepeat ? projects : lists.flat();
    });
  }

  /** A path or a glob, of folders or config files. Each becomes the config that it leads to. */
  private async wrapFiles(pattern: string): Promise<Projects> {
    const { sync } = this.load('glob') as { sync: (pattern: string, options: object) => string[] };
    const [root = '.'] = this.roots;
    const matches = sync(this.jest.replaceRootDirInPath(root, pattern), {
      windowsPathsNoEscape: true,
    });
    if (matches.length === 0) return [pattern];
    return Promise.all(matches.map((match) => this.wrapFile(match)));
  }

  private async wrapFile(match: string): Promise<string | JestConfig> {
    const { file, folders, flags } = this.host;
    // To read the config that is being made would be to wait for itself.
    if ([file, folders[0]].includes(path.resolve(match))) return match;
    const found = await this.jest
      .readInitialOptions(undefined, { packageRootOrConfig: match, readFromCwd: true })
      .catch(() => undefined);
    if (found) this.projectFiles.push(found.configPath);
    if (!found || found.configPath === file || isWrapped(found.config)) return match;
    const host = { file: found.configPath, folders: [path.dirname(found.configPath)], flags };
    return new Project(found.config, host, this.inject).wrap();
  }
}
