import { camelCased, type GeneratorOptions } from './generator';

/** What jison-gho's options are unless they are given. A change to this object holds for later builds. */
export const defaultJisonOptions: GeneratorOptions = {
  moduleType: 'commonjs',
  defaultModuleName: 'parser',
  type: 'lalr',
  debug: false,
  json: false,
  noMain: true,
  moduleMain: null,
  moduleMainImports: null,
  noDefaultResolve: false,
  noTryCatch: false,
  tokenStack: false,
  defaultActionMode: ['classic', 'merge'],
  compressTables: 2,
  numExpectedConflictStates: 0,
  hasPartialLrUpgradeOnConflict: true,
  errorRecoveryTokenDiscardCount: 3,
  parserErrorsAreRecoverable: false,
  lexerErrorsAreRecoverable: false,
  exportAllTables: false,
  exportSourceCode: false,
};

const BUILT_IN = { ...defaultJisonOptions };
const OPPOSITES = { main: 'noMain', hasDefaultResolve: 'noDefaultResolve', hasTryCatch: 'noTryCatch' };
const MODULE_TYPES = new Map<unknown, string>([
  ...['commonjs', 'amd', 'js', 'es', 'ts'].map((type) => [type, type] as const),
  ['cjs', 'commonjs'],
  ['umd', 'amd'],
  ['iife', 'js'],
]);

/** The defaults that a host has changed. */
export function changedDefaults(): GeneratorOptions {
  const changed = Object.entries(defaultJisonOptions).filter(([name, value]) => value !== BUILT_IN[name]);
  return standardised(Object.fromEntries(changed));
}

/** One set of options, with each under its one standard name and in its standard form. */
export function standardised(given: GeneratorOptions | null | undefined): GeneratorOptions {
  const { parserType, ...options } = camelCased(given ?? undefined);
  if (parserType !== undefined) options.type = parserType;
  for (const [name, opposite] of Object.entries(OPPOSITES)) {
    if (name in options) options[opposite] = !options[name];
    delete options[name];
  }
  if ('defaultAction' in options || 'noDefaultAction' in options) {
    throw new Error('The options default-action and no-default-action are obsolete. Use default-action-mode.');
  }
  if ('defaultActionMode' in options) {
    const [value, location = value] = `${options.defaultActionMode}`.split(',').map((mode) => mode.trim());
    options.defaultActionMode = [value, location];
  }
  if ('moduleType' in options) {
    const type = MODULE_TYPES.get(options.moduleType);
    if (!type) throw new Error(`There is no module type ${JSON.stringify(options.moduleType)}.`);
    options.moduleType = type;
  }
  if (typeof (options.errorRecoveryTokenDiscardCount ?? 0) !== 'number') {
    throw new Error('The option errorRecoveryTokenDiscardCount must be a number.');
  }
  return options;
}

/** Merges sets of options over the defaults, or over nothing if the first argument is `'NODEFAULT'`. The last wins. */
export function mkStdOptions(...sets: (GeneratorOptions | 'NODEFAULT' | null | undefined)[]): GeneratorOptions {
  const all = sets[0] === 'NODEFAULT' ? sets.slice(1) : [defaultJisonOptions, ...sets];
  return Object.assign({}, ...(all as GeneratorOptions[]).map(standardised));
}
