import type { Dialect } from '../dialect';
import { ERROR_SYMBOL, type Grammar, type Options } from '../grammar/grammar';
import type { Features } from '../runtime/features';
import { seesLastValue } from './gho-actions';
import { recoveryMacros } from './parser-actions';
import type { ActionPlan } from './plan-actions';

/** The features that follow from the dialect and the options, with all others off. */
export function dialectFeatures(dialect: Dialect, options: Options, lexerOptions: Options = {}): Features {
  return {
    lexer: false,
    conditions: false,
    oddRegexes: false,
    holding: false,
    skimming: false,
    fallbacks: false,
    longestMatch: false,
    lookahead: false,
    lineAnchors: false,
    heads: false,
    rescans: false,
    emptyMatches: false,
    backtracking: false,
    ranges: dialect.alwaysRanges || !!lexerOptions.ranges,
    rangeEdits: dialect.alwaysRanges || !!lexerOptions.ranges,
    jisonPositions: dialect.jisonPositions,
    splitLineEnds: dialect.splitLineEnds,
    lineEndSeams: false,
    locations: false,
    pointLocations: dialect.emptyLocation === 'point',
    shiftedText: false,
    shiftedLength: false,
    shiftedPlace: false,
    steering: false,
    actionParts: false,
    synonyms: false,
    parameters: false,
    tokenStack: !!options.tokenStack,
    recovery: false,
    errorRules: false,
    errorIsRule: false,
    cycles: false,
    performAction: false,
    yaccRecovery: dialect.recovery === 'yacc',
    unresolvedConflicts: !!options.noDefaultResolve,
    preciseErrors: options.errors === 'precise' || dialect.errorText === 'precise',
    startValue: dialect.acceptResult !== 'true',
    trace: !!options.debug,
    layout: false,
    editor: false,
    gho: dialect.ghoInterface,
    noTryCatch: !!options.noTryCatch,
    descriptions: false,
    lastValue: false,
  };
}

export function actionFeatures(grammar: Grammar, dialect: Dialect, plan: ActionPlan): Partial<Features> {
  const { words, performsAll } = plan;
  const errorRules = grammar.productions.some(({ rhs }) => rhs.includes(ERROR_SYMBOL));
  const hasMacros = recoveryMacros(grammar, dialect, plan).size > 0;
  return {
    locations: plan.readsLocations,
    shiftedText: performsAll || words.has('yytext') || words.has('yyleng'),
    shiftedLength: performsAll || words.has('yyleng'),
    shiftedPlace: performsAll || words.has('yylineno') || words.has('yyloc'),
    steering: hasMacros || dialect.ghoInterface,
    actionParts: plan.parts.length > 1,
    synonyms: grammar.synonyms.size > 0,
    descriptions: grammar.symbols.some(({ description }) => description),
    lastValue: grammar.productions.some((production) => seesLastValue(production, dialect)),
    parameters: performsAll || grammar.parameters.length > 0,
    recovery: hasMacros || errorRules,
    errorRules,
    errorIsRule: !grammar.symbols[ERROR_SYMBOL].terminal,
    performAction: performsAll,
  };
}
