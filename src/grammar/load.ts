import { type Problem, Refusal, type Report } from '../diagnostics';
import { DIALECTS, type Dialect } from '../dialect';
import type { JsonGrammar } from '../options';
import { dialectAdvice } from '../syntax/directives';
import type { LexerSpec } from '../syntax/lex/spec';
import { emptyMargin, type Margin } from '../syntax/margin';
import type { Grammar } from './grammar';
import { linkLexer } from './link-lexer';
import { lowerGrammar } from './lower';
import { type GrammarParts, gathering, type Input, inputOf, namedDialect, type ReadOptions, readParts } from './read';

export interface LoadOptions extends ReadOptions {
  /** Gets what could be read of a grammar that has syntax errors, to look for its other mistakes. */
  checkDamaged?: (remains: LoadedGrammar, margin: Margin, report: Report) => void;
}

export interface LoadedGrammar {
  dialect: Dialect;
  grammar: Grammar;
  lexer?: LexerSpec;
}

interface Attempt {
  /** Absent if the grammar has holes or is refused. At least one of the problems is then an error. */
  loaded?: LoadedGrammar;
  damaged?: { parts: GrammarParts; margin: Margin };
  problems: Problem[];
}

export function lowerParts({ dialect, tree, options, lexer }: GrammarParts, report: Report): LoadedGrammar {
  const grammar = lowerGrammar(tree, dialect, options, report, lexer);
  return { dialect, grammar, lexer: lexer && linkLexer(lexer, grammar, dialect) };
}

/** The grammar that the parts make, if they make one, with no word of their problems. */
export function lowerQuietly(parts: GrammarParts): LoadedGrammar | undefined {
  try {
    return lowerParts(parts, () => {});
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** Loads in one dialect, and keeps the problems back. */
function attempt(input: Input, dialect: Dialect, settings: LoadOptions): Attempt {
  const problems: Problem[] = [];
  const report = gathering(problems);
  const margin = emptyMargin();
  try {
    const parts = readParts(input, dialect, settings, margin, report);
    return parts.isWhole ? { loaded: lowerParts(parts, report), problems } : { damaged: { parts, margin }, problems };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    return { problems: [...problems, error.problem] };
  }
}

/** The dialect that a grammar which fails in the default one is evidently written in. */
function fittingDialect(input: Input, settings: LoadOptions, problems: Problem[]): Dialect | undefined {
  if (problems.some(({ code }) => code === 'limit-exceeded')) return undefined;
  const read = (dialect: Dialect) => {
    const { loaded, problems } = attempt(input, dialect, settings);
    return problems.some(({ severity }) => severity === 'error') ? undefined : loaded;
  };
  // Bison forgives much that is simply a mistake in jison, so reading without an error is not evidence enough.
  const namesBison = problems.some(({ message }) => /the (?:gho or )?bison dialect/.test(message));
  if (namesBison && read(DIALECTS.bison)?.grammar.options.foreignCode) return DIALECTS.bison;
  return (read(DIALECTS.gho) ?? (namesBison ? read(DIALECTS.bison) : undefined))?.dialect;
}

/**
 * Reads a grammar and its lexer. Problems go to `report`; where they leave no grammar to return, the last error is
 * thrown as a `Refusal` instead.
 */
export function loadGrammar(input: string | JsonGrammar, options: LoadOptions, report: Report): LoadedGrammar {
  const read = inputOf(input, options);
  const named = namedDialect(read, options);
  const { loaded, damaged, problems } = attempt(read, named ?? DIALECTS.jison, options);
  const first = problems.find(({ severity }) => severity === 'error');
  const fitting = !named && first ? fittingDialect(read, options, problems) : undefined;
  if (first && fitting) {
    first.message += ` (the grammar seems to be in the ${fitting.name} dialect)`;
    first.notes = [...(first.notes ?? []), dialectAdvice(fitting.name)];
    first.fixes = [{ kind: 'declare', text: `%dialect ${fitting.name}` }];
  } else if (damaged && !read.json && !problems.some(({ code }) => code === 'include-failed')) {
    // A file that is missing, or a part of a JSON grammar that was left out, might define anything.
    const remains = lowerQuietly(damaged.parts);
    if (remains) options.checkDamaged?.(remains, damaged.margin, (problem) => problems.push(problem));
  }
  // jison reads many of jison-gho's grammars, and this is the one sign that it reads them wrongly.
  const dropped = named ? undefined : problems.find(({ code }) => code === 'dropped-character');
  dropped?.notes?.push(`jison-gho drops no character. ${dialectAdvice('gho')}`);
  const last = problems.findLast(({ severity }) => severity === 'error') as Problem;
  for (const problem of problems) if (loaded || problem !== last) report(problem);
  if (loaded) return loaded;
  throw new Refusal(last.code, last.span, last.message, last.notes, last.fixes);
}
