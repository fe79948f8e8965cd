// The tsconfig.json under which a grammar's code is checked.
import { dirname, join, resolve, sep } from 'node:path';
import { nearestFile } from '../nearest-file';
import { runTsc, type Tsc } from './tsc';

/** A tsconfig.json of the user's, with the absolute paths of its files. */
export interface Project {
  path: string;
  files: string[];
}

/** Whatever a project builds, the check writes nothing. */
const CHECK_ONLY = {
  noEmit: true,
  noCheck: false,
  composite: false,
  incremental: false,
  tsBuildInfoFile: null,
  declaration: false,
  declarationDir: null,
  declarationMap: false,
  emitDeclarationOnly: false,
  isolatedDeclarations: false,
  outDir: null,
  rootDir: null,
  // The checked text is an ES module, also for a grammar that is built as CommonJS.
  verbatimModuleSyntax: false,
};

/** Code in JavaScript has no way to annotate a parameter, or to assert that a value is there. */
const FOR_JAVASCRIPT = {
  noImplicitAny: false,
  noImplicitThis: false,
  useUnknownInCatchVariables: false,
  strictNullChecks: false,
  strictPropertyInitialization: false,
  exactOptionalPropertyTypes: false,
};

/** For a grammar outside any TypeScript project. */
function defaultOptions({ majorVersion }: Tsc): object {
  return {
    strict: true,
    target: 'esnext',
    module: 'preserve',
    allowJs: true,
    skipLibCheck: true,
    // Before version 6, all installed `@types` count unless `types` is given.
    ...(majorVersion >= 6 && { types: ['*'] }),
  };
}

/** How many leading parts of its path the folder shares with the closest of the project's files. */
function closeness({ files }: Project, folder: string): number {
  const parts = folder.split(sep);
  const shared = (file: string) => file.split(sep).findIndex((part, at) => part !== parts[at]);
  return files.reduce((most, file) => Math.max(most, shared(file)), 0);
}

/** A tsconfig.json without files of its own, as Vite's templates have, stands for the projects that it refers to. */
async function projectsOf(path: string, tsc: Tsc, signal: AbortSignal | undefined, seen: string[]): Promise<Project[]> {
  const folder = dirname(path);
  const { succeeded, output } = await runTsc(tsc, ['--showConfig', '--project', path], folder, signal);
  // If the file has a mistake, the check itself reports it.
  const shown: { files?: string[]; references?: { path: string }[] } = succeeded ? JSON.parse(output) : {};
  const files = (shown.files ?? []).map((file) => resolve(folder, file));
  const referred = (shown.references ?? [])
    .map((reference) => resolve(folder, reference.path))
    .map((target) => (target.endsWith('.json') ? target : join(target, 'tsconfig.json')))
    .filter((target) => !seen.includes(target));
  if (files.length > 0 || referred.length === 0) return [{ path, files }];
  return (await Promise.all(referred.map((target) => projectsOf(target, tsc, signal, [...seen, path])))).flat();
}

export async function projectAround(folder: string, tsc: Tsc, signal?: AbortSignal): Promise<Project | undefined> {
  const path = nearestFile('tsconfig.json', folder);
  const projects = path ? await projectsOf(path, tsc, signal, []) : [];
  return projects.sort((a, b) => closeness(b, folder) - closeness(a, folder))[0];
}

/** A configuration for one module, with the project's settings and its declaration files, which may declare globals. */
export function configurationFor(module: string, project: Project | undefined, tsc: Tsc, isTyped: boolean): string {
  return JSON.stringify({
    extends: project?.path,
    compilerOptions: {
      ...(!project && defaultOptions(tsc)),
      ...CHECK_ONLY,
      ...(!isTyped && FOR_JAVASCRIPT),
    },
    files: [module, ...(project?.files.filter((file) => /\.d\.[cm]?ts$/.test(file)) ?? [])],
    include: [],
  });
}
