// From flags and files to the options of a build and the name of its output.
import { basename, extname, join } from 'node:path';
import type { BuildOptions } from '../build';
import type { DialectName } from '../dialect';
import type { Options } from '../grammar/grammar';
import type { ModuleType } from '../options';
import { declaredDialect } from '../syntax/grammar-file';
import { startsLikeJson } from '../syntax/json';
import { CONVENTIONS, type Conventions } from './conventions';
import type { Flags } from './flags';
import { displayName, type Inputs, STANDARD_STREAM } from './inputs';
import { isFolder, isStream, withoutExtension } from './outputs';

export interface Request {
  grammar: string;
  options: BuildOptions & { filename: string };
  outfile: string;
  conventions: Conventions;
}

const TYPES_BY_EXTENSION = new Map<string, ModuleType>([
  ['.mjs', 'es'],
  ['.cjs', 'commonjs'],
  ['.ts', 'ts'],
  ['.mts', 'ts'],
]);

function conventionsOf(grammar: string, given: DialectName | undefined): Conventions {
  const name = given ?? declaredDialect({ name: '', text: grammar })?.name ?? '';
  return Object.hasOwn(CONVENTIONS, name) ? CONVENTIONS[name as DialectName] : CONVENTIONS.jison;
}

function nameOf(path: string, { nameEndsAt }: Conventions): string {
  return nameEndsAt === 'first-dot' ? basename(path).replace(/\..*/s, '') : withoutExtension(basename(path));
}

function outfileOf({ file = STANDARD_STREAM, outfile, moduleType }: Flags, conventions: Conventions): string {
  if (outfile !== undefined && !isFolder(outfile)) return outfile;
  if (outfile === undefined && file === STANDARD_STREAM) return STANDARD_STREAM;
  const name = (file !== STANDARD_STREAM && nameOf(file, conventions)) || 'parser';
  return join(outfile ?? '', name + (moduleType === 'ts' ? '.ts' : '.js'));
}

function moduleNameOf(path: string, conventions: Conventions): string {
  const name = nameOf(path, conventions);
  if (conventions.moduleNaming === 'camel-case') return name.replace(/-(\w)/g, (_, first) => first.toUpperCase());
  return name
    .replace(/^[A-Z]|-[A-Za-z]/g, (piece) => (piece[1] ? piece[1].toUpperCase() : piece.toLowerCase()))
    .replace(/^\d|\W/g, '_')
    .replace(/_+/g, (run, at, all) => (at === 0 || at + run.length === all.length ? run.slice(0, 2) : '_'));
}

function defined(options: Options): Options {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

function grammarOptions(flags: Flags): Options {
  const not = (on: boolean | undefined) => (on === undefined ? undefined : !on);
  return {
    type: flags.parserType,
    moduleName: flags.moduleName,
    debug: flags.debug,
    editor: flags.editor,
    tree: flags.tree,
    lean: flags.lean,
    main: flags.main,
    moduleMain: flags.moduleMain,
    noDefaultResolve: not(flags.defaultResolve),
    noTryCatch: not(flags.tryCatch),
    hasPartialLrUpgradeOnConflict: flags.partialLrUpgradeOnConflict,
    errorRecoveryTokenDiscardCount: flags.errorRecoveryTokenDiscardCount,
    defaultActionMode: flags.defaultAction,
  };
}

/** Sorts the settings into those that beat the grammar's own and those that give way to them. */
export function settingsOf(flags: Flags, named: string, isJson: boolean, conventions: Conventions): BuildOptions {
  const overrides: Options = isJson && !conventions.jsonChoosesParser ? { type: 'lalr', debug: false } : {};
  const defaults: Options = {};
  if (named !== STANDARD_STREAM) {
    (conventions.grammarBeatsFileName ? defaults : overrides).moduleName = moduleNameOf(named, conventions);
  }
  const givesWay = conventions.grammarBeatsModuleType && /^(?:commonjs|amd|js)$/.test(flags.moduleType ?? '');
  (givesWay ? defaults : overrides).moduleType = flags.moduleType ?? TYPES_BY_EXTENSION.get(extname(named));
  return { overrides: defined({ ...overrides, ...defined(grammarOptions(flags)) }), defaults: defined(defaults) };
}

export function readRequest(flags: Flags, inputs: Inputs): Request {
  const { file = STANDARD_STREAM, lexfile, dialect, json, sourceMap, dts } = flags;
  const grammar = inputs.read(file);
  const conventions = conventionsOf(grammar, dialect);
  const outfile = outfileOf(flags, conventions);
  const options = {
    ...settingsOf(flags, isStream(outfile) ? file : outfile, startsLikeJson(grammar), conventions),
    ...(lexfile !== undefined && { lexer: inputs.read(lexfile), lexerFilename: displayName(lexfile) }),
    ...{ dialect, json, sourceMap, dts },
    filename: displayName(file),
    readFile: inputs.read,
  };
  return { grammar, options, outfile, conventions };
}
