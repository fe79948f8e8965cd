// The options of jison-gho that show in a generated module.
import type { Options } from '../grammar/grammar';
import { literal } from './text';

/** Options for the generator. A parser keeps any other in its `options`, for its actions and its host to read. */
const GENERATOR_OPTIONS = new Set(
  `compressTables defaultActionMode defaultModuleName dialect dumpSourceCodeOnFailure editor enableDebugLogs errors
  exportAST exportAllTables exportSourceCode file filename inputFilename inputPath json lean lexerErrorsAreRecoverable lexfile
  main moduleMain moduleMainImports moduleName moduleType noDefaultResolve noMain noTryCatch numExpectedConflictStates
  outfile outputDebugTables parseParams prettyCfg reportStats showSource testCompileActionCode
  throwErrorOnCompileFailure tree typescript`.split(/\s+/),
);

export function parserOptionsText(options: Options): string {
  const kept = Object.entries(options).filter(
    ([name, value]) => !GENERATOR_OPTIONS.has(name) && (value ?? false) !== false,
  );
  const { type = 'lalr', hasPartialLrUpgradeOnConflict = true, errorRecoveryTokenDiscardCount = 3 } = options;
  return literal({
    ...Object.fromEntries(kept),
    type,
    hasPartialLrUpgradeOnConflict: (type === 'lalr' && hasPartialLrUpgradeOnConflict) || undefined,
    errorRecoveryTokenDiscardCount: Number(errorRecoveryTokenDiscardCount),
  });
}

/** Statements that put the hooks among `options`, by their source, into the options of `owner`. */
export function hookStatements(owner: string, options: Options, names: string[]): string[] {
  const hooks = names.filter((name) => typeof options[name] === 'function');
  return hooks.map((name) => {
    const source = `${options[name]}`;
    // The source of a method is no expression.
    const isMethod = /^(?!function\b)[\w$]+\s*\(/.test(source);
    return `${owner}.options.${name} = ${isMethod ? `Object.values({ ${source} })[0]` : source};\n`;
  });
}
