import type { Options } from '../grammar/grammar';
import type { ModuleType } from '../options';
import { GLOBALS } from './globals';

export interface ModuleOptions {
  moduleType: ModuleType;
  /** An identifier, or a path such as `a.b` to assign to. */
  moduleName: string;
  /** Whether to export `main`, if that is not left to the dialect. */
  main?: boolean;
  /** The source of that function, and of the statements that it needs before it. */
  moduleMain?: string;
  moduleMainImports?: string;
  /** A source map is to be made of the output. */
  mapped?: boolean;
}

const MODULE_TYPES = new Map<unknown, ModuleType>([
  ...(['commonjs', 'amd', 'js', 'es', 'ts'] as const).map((type) => [type, type] as const),
  ['umd', 'amd'],
  ['iife', 'js'],
]);

const IDENTIFIER_PATH = /^[\p{ID_Start}$_][\p{ID_Continue}$]*(\.[\p{ID_Start}$_][\p{ID_Continue}$]*)*$/u;
/** Words that cannot name a variable, and names that the module's own text relies on. */
const TAKEN_NAMES = new Set(
  `await break case catch class const continue debugger default delete do else enum export extends false finally for
  function if import in instanceof new null return super switch this throw true try typeof var void while with yield
  let static implements interface package private protected public eval arguments
  exports module require process console undefined globalThis`.split(/\s+/),
);

/** `name`, if a module can be assigned to it. */
export function variableName(name: unknown, fallback: string): string {
  if (typeof name !== 'string' || !IDENTIFIER_PATH.test(name)) return fallback;
  return TAKEN_NAMES.has(name) || GLOBALS.has(name) ? fallback : name;
}

/** As in jison, an unknown type means commonjs, and a name that is no identifier means `parser`. */
export function moduleOptions({
  moduleType,
  moduleName,
  main,
  noMain,
  moduleMain,
  moduleMainImports,
}: Options): ModuleOptions {
  return {
    moduleType: MODULE_TYPES.get(moduleType) ?? 'commonjs',
    moduleName: variableName(moduleName, 'parser'),
    main: main === undefined ? (noMain === undefined ? undefined : !noMain) : !!main,
    moduleMainImports: typeof moduleMainImports === 'string' ? moduleMainImports : undefined,
    moduleMain: typeof moduleMain === 'function' || typeof moduleMain === 'string' ? `${moduleMain}` : undefined,
  };
}
