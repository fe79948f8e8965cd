import type { Dialect } from '../dialect';
import { ERROR_SYMBOL, type Grammar, type Options } from '../grammar/grammar';
import { canLoop } from '../lr/cycles';
import type { ParseTable } from '../lr/table';
import { NO_ACTION } from '../runtime/core/format';
import type { Features } from '../runtime/hosts/features';
import { recoveryMacros } from './action-words';
import { membersUsed } from './code-facts';
import { seesLastValue } from './gho-actions';
import type { MessageFeatures } from './message-data';
import type { ParserActions } from './parser-actions';
import { type ActionPlan, codesOf } from './plan-actions';
import type { LexerFeatures } from './scanner-features';
import { hasInlinedNodes } from './tree-data';

export type ParserFeatures = Omit<Features, keyof LexerFeatures | keyof MessageFeatures>;

/** With fewer members, a plain copy of `yy` is about as quick as a clone. */
const MANY_MEMBERS = 32;

/** The features that follow from the dialect and the options alone. A lexer without a parser has only these. */
export function dialectFeatures(dialect: Dialect, options: Options, lexerOptions: Options = {}) {
  const preciseErrors = options.errors === 'precise' || dialect.errorText === 'precise';
  return {
    ranges: dialect.alwaysRanges || !!lexerOptions.ranges,
    jisonPositions: dialect.jisonPositions,
    preciseErrors,
    syntaxErrors: preciseErrors && !dialect.ghoInterface,
    parserObject: !options.lean,
  };
}

export interface PlannedParser {
  grammar: Grammar;
  dialect: Dialect;
  table: ParseTable;
  plan: ActionPlan;
  actions: ParserActions;
}

export function parserFeatures(
  { grammar, dialect, table, plan, actions }: PlannedParser,
  lexerOptions?: Options,
): ParserFeatures {
  const { options, productions, symbols } = grammar;
  const { words, performsAll, locations } = plan;
  const sees = (...names: string[]) => performsAll || words.has('eval') || names.some((name) => words.has(name));
  const errorRules = productions.some(({ rhs }) => rhs.includes(ERROR_SYMBOL));
  const recovery = errorRules || recoveryMacros(grammar, dialect, plan).size > 0;
  const isYacc = dialect.recovery === 'yacc';
  const cycles = canLoop(grammar, table, isYacc && errorRules);
  const lastValue = productions.some((production) => seesLastValue(production, dialect));
  const trace = !!options.debug;
  const isIdle = (id: number) => id > 0 && productions[id].rhs.length === 1 && actions.actionIds[id] === NO_ACTION;
  const seesEachStep = trace || cycles || lastValue || locations === 'eager';
  return {
    ...dialectFeatures(dialect, options, lexerOptions),
    locations: locations !== 'none',
    ruleLocations: plan.changesLocations || locations === 'kept' || locations === 'eager',
    changedLocations: plan.changesLocations,
    emptyPoints: options.locations === 'tight' || dialect.emptyLocation === 'point',
    skipsEmptyEntries: options.locations === 'tight' || dialect.emptyLocation === 'none',
    keptLocations: locations === 'kept' || locations === 'eager',
    eagerLocations: locations === 'eager',
    tightLocations: options.locations === 'tight',
    unitChains: !seesEachStep && table.defaultReductions.some(isIdle),
    actionFunctions: actions.functions.length > 0,
    manyActionFunctions: actions.functions.length > 1,
    shiftedText: sees('yytext', 'yyleng'),
    shiftedLength: sees('yyleng'),
    shiftedPlace: sees('yylineno', 'yyloc'),
    synonyms: grammar.synonyms.size > 0,
    descriptions: symbols.some(({ description }) => description),
    parameters: performsAll || grammar.parameters.length > 0,
    largeSharedState: words.has('yy') && membersUsed(productions.flatMap(codesOf), 'yy').size >= MANY_MEMBERS,
    entries: grammar.entries.length > 1,
    insertions: grammar.insertions.length > 0,
    tokenStack: !!options.tokenStack,
    tokenCount: cycles || (recovery && isYacc),
    recovery,
    errorRules,
    errorIsRule: !symbols[ERROR_SYMBOL].terminal,
    cycles,
    unresolvedConflicts: !!options.noDefaultResolve,
    trace,
    editor: !!options.editor,
    tree: !!options.tree,
    inlinedNodes: hasInlinedNodes(grammar),
    performAction: performsAll,
    noTryCatch: !!options.noTryCatch,
    lastValue,
  };
}
