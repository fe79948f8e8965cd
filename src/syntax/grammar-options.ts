// The words of `%options`, so that a misspelt one does not pass in silence.
import { type Report, respelling } from '../diagnostics';
import type { Dialect } from '../dialect';
import { nearestName } from '../nearest-name';
import { LEXER_OPTIONS, LexerOptions } from './lex/options';
import type { Name } from './tree';

/** The options that take one of a few words. */
const CHOICES = new Map([
  ['type', ['lr0', 'slr', 'lalr', 'lalr1', 'ielr', 'lr', 'lr1', 'll']],
  ['moduleType', ['commonjs', 'cjs', 'amd', 'umd', 'js', 'iife', 'es', 'ts']],
  ['errors', ['precise']],
  ['locations', ['tight']],
]);

const OTHERS = `debug dialect editor lean literals main moduleMain moduleMainImports moduleName noDefaultPrec
  noDefaultResolve noMain onDemandLookahead parserType performAction tokenStack tree typescript`.split(/\s+/);

const OF_GHO = `compressTables defaultActionMode ebnf errorRecoveryTokenDiscardCount hasPartialLrUpgradeOnConflict
  noTryCatch numExpectedConflictStates parserErrorsAreRecoverable`.split(/\s+/);

export const GRAMMAR_OPTIONS = [...CHOICES.keys(), ...OTHERS, ...OF_GHO];

export function camelCase(written: string): string {
  return written.replace(/-([A-Za-z])/g, (_, letter: string) => letter.toUpperCase());
}

const dashed = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

function checkValue({ name, span }: Name, value: unknown, report: Report): void {
  const choices = CHOICES.get(camelCase(name).replace('parserType', 'type'));
  if (!choices || typeof value !== 'string' || choices.includes(value)) return;
  const message = `${JSON.stringify(value)} is not a value of ${name}, so the option has no effect`;
  report({ code: 'unknown-option', severity: 'warning', span, message, notes: [`It takes ${choices.join(', ')}.`] });
}

/**
 * Warns of an option that does not exist, or of a value that it does not take. jison and jison-gho let a grammar make
 * up options, so there a name must also look like a misspelling.
 */
export function checkOption(option: Name, value: unknown, dialect: Dialect, report: Report): void {
  const { name, span } = option;
  if (GRAMMAR_OPTIONS.includes(camelCase(name))) {
    checkValue(option, value, report);
    return;
  }
  const lexerOptions = new LexerOptions(dialect, {});
  if (lexerOptions.isKnown(name)) return;
  const spellings = name.includes('-') ? GRAMMAR_OPTIONS.map(dashed) : GRAMMAR_OPTIONS;
  const nearest = nearestName(name, [...spellings, ...(dialect.lexerInheritsOptions ? LEXER_OPTIONS : [])]);
  if (!nearest && dialect.unknownDirective !== 'error') return;
  const message = `there is no option ${name}${nearest ? `; did you mean ${nearest}?` : ''}`;
  report({ code: 'unknown-option', severity: 'warning', span, message, fixes: respelling(span, name, nearest) });
}
