// What the mirror must hold for tsc to see the projects as they are, but with virtual texts.
import fs from 'node:fs';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { hash } from '../cache.js';
import { PRIVATE, stampOf, withSlashes, type Entry, type Mirror } from './mirror.js';
import { outputFolders, pathOption, type Project } from './projects.js';
import type { Sources } from './sources.js';

const READABLE = /\.(json|[cm]?[jt]sx?)$/;
const ONLY_WRITTEN = /\.(map|tsbuildinfo)$/;

function list(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

function realPathOf(path: string): string | undefined {
  try {
    return fs.realpathSync.native(path);
  } catch {
    return undefined;
  }
}

function ancestorsOf(path: string): string[] {
  return dirname(path) === path ? [path] : [...ancestorsOf(dirname(path)), path];
}

/** Whether a folder holds packages, some of which may be links to the workspace's own. */
function holdsPackages(path: string): boolean {
  const name = basename(path);
  return name === 'node_modules' || (name.startsWith('@') && holdsPackages(dirname(path)));
}

/**
 * Absolute paths must lead into the mirror. And `noEmitOnError` is applied afterwards, since tsc does
 * not know which errors are the user's.
 */
function adaptConfig(text: string, mirror: Mirror): string {
  return text
    .replace(/("noEmitOnError"\s*:) ?true/g, '$1false')
    .replace(
      /"(?:sourceRoot|mapRoot)"\s*:\s*"[^"]*"|"((?:\\.|[^"\\\n])*)"(?!\s*:)/g,
      (all, path = '') =>
        isAbsolute(path as string)
          ? `"${withSlashes(mirror.pathOf((path as string).replaceAll('\\\\', '/')))}"`
          : all,
    );
}

/**
 * In the mirror each package is a link, and a declaration may only name a linked package that is a
 * dependency. So all that the user's declarations could name are made dependencies.
 */
function adaptManifest(path: string): string {
  const text = fs.readFileSync(path, 'utf8');
  const names = ancestorsOf(dirname(path)).flatMap((folder) =>
    list(join(folder, 'node_modules')).flatMap(({ name }) =>
      name.startsWith('@')
        ? list(join(folder, 'node_modules', name)).map((each) => `${name}/${each.name}`)
        : [name],
    ),
  );
  try {
    const manifest = JSON.parse(text) as { optionalDependencies?: object };
    const all = Object.fromEntries(names.map((name) => [name, '*']));
    const optionalDependencies = { ...all, ...manifest.optionalDependencies };
    return JSON.stringify({ ...manifest, optionalDependencies });
  } catch {
    return text;
  }
}

class Planner {
  readonly plan = new Map<string, Entry>();
  private readonly configs: Set<string>;
  private readonly buildInfos: Set<string | undefined>;
  private readonly manifests: Set<string | undefined>;
  private readonly outputFolders: Set<string>;
  /** Those whose files are copied, and those that are not links. */
  private readonly sourceFolders: Set<string>;
  private readonly folders: Set<string>;

  constructor(
    private readonly mirror: Mirror,
    private readonly sources: Sources,
    projects: readonly Project[],
  ) {
    this.configs = new Set(projects.flatMap(({ configs }) => configs));
    this.buildInfos = new Set(projects.map((each) => pathOption(each, 'tsBuildInfoFile')));
    this.outputFolders = new Set(projects.flatMap(outputFolders));
    this.sourceFolders = new Set([...sources.paths].map(dirname));
    this.manifests = new Set(
      projects
        .filter(({ options }) => options.declaration || options.composite)
        .map(({ folder }) => ancestorsOf(folder).map((each) => join(each, 'package.json')))
        .map((paths) => paths.findLast((path) => fs.existsSync(path))),
    );
    const files = [...this.configs, ...this.buildInfos].filter((path) => path !== undefined);
    const needed = [
      process.cwd(),
      ...this.sourceFolders,
      ...this.outputFolders,
      ...files.map(dirname),
    ];
    this.folders = new Set(needed.flatMap(ancestorsOf));
    // A folder sorts before those in it.
    for (const folder of [...this.folders].sort())
      if (!this.plan.has(folder)) this.addFolder(folder, false);
  }

  private addFolder(folder: string, isInOutput: boolean): void {
    this.plan.set(folder, { kind: 'folder' });
    const isWritten = isInOutput || this.outputFolders.has(folder);
    const start = join(folder, sep);
    for (const entry of list(folder)) {
      const path = start + entry.name;
      const isOwn = this.buildInfos.has(path) || path in this.mirror.state.outputs;
      if (isOwn || entry.name.startsWith(PRIVATE)) continue;
      const target = entry.isSymbolicLink() ? realPathOf(path) : path;
      if (target === undefined) continue;
      const isFolder = entry.isSymbolicLink()
        ? fs.statSync(target).isDirectory()
        : entry.isDirectory();
      if (!isFolder) {
        this.addFile(path, isWritten || this.sourceFolders.has(folder));
      } else if (holdsPackages(path) && entry.isDirectory()) {
        this.addFolder(path, false);
      } else if (
        this.folders.has(path) ||
        (isWritten && entry.isDirectory() && entry.name[0] !== '.')
      ) {
        this.addFolder(path, isWritten);
      } else {
        this.plan.set(path, { kind: 'link', target, isMirrored: this.folders.has(target) });
      }
    }
  }

  /** tsc would write through a link, and follow one out of the mirror, so it gets few. */
  private addFile(path: string, isCopied: boolean): void {
    const add = (read: () => string | undefined, version = ''): void =>
      void this.plan.set(path, { kind: 'file', version: `${stampOf(path)}${version}`, read });
    if (this.configs.has(path) || this.manifests.has(path)) {
      const text = this.configs.has(path)
        ? adaptConfig(fs.readFileSync(path, 'utf8'), this.mirror)
        : adaptManifest(path);
      add(() => text, hash(text));
    } else if (this.sources.paths.has(path)) {
      add(() => this.sources.show(path), this.sources.settingsKey(path));
    } else if (READABLE.test(path) && (isCopied || sep !== '/')) {
      add(() => undefined);
    } else if (!ONLY_WRITTEN.test(path) && sep === '/') {
      // Windows lets few users link to a file.
      this.plan.set(path, { kind: 'link', target: path });
    }
  }
}

export function planMirror(
  mirror: Mirror,
  sources: Sources,
  projects: readonly Project[],
): Map<string, Entry> {
  return new Planner(mirror, sources, projects).plan;
}
