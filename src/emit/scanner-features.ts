import type { Dialect } from '../dialect';
import { DEAD_STATE, END_CLASS, hasLineAnchors, rowOf, type Scanner, startStates } from '../lexer/scanner';
import { RUNS_ACTION } from '../runtime/core/format';
import type { Features } from '../runtime/hosts/features';
import type { Code } from '../syntax/code';
import type { LexerRule, LexerSpec } from '../syntax/lex/spec';
import { mentions } from './code-facts';
import type { LexerTables } from './lexer-data';

/** Whether states that accept nothing form a cycle, so that a walk can go any distance past its match. */
function canOvershoot(scanner: Scanner): boolean {
  const { acceptedRule, transitions, classCount, stateCount } = scanner;
  const isIdle = (state: number) => state !== DEAD_STATE && acceptedRule[state] < 0;
  // A walk that fails before any match ends in an error, unless a regex may match there.
  const reached = new Set<number>(scanner.fallbacks.length ? scanner.starts.map(({ midLine }) => midLine) : []);
  for (let state = 1; state < stateCount; state++) if (acceptedRule[state] >= 0) reached.add(state);
  const entries = new Int32Array(stateCount);
  for (const state of reached) {
    for (let at = state * classCount + 1; at < (state + 1) * classCount; at++) {
      if (!isIdle(transitions[at])) continue;
      reached.add(transitions[at]);
      if (isIdle(state)) entries[transitions[at]]++;
    }
  }
  // Peeling off states that nothing enters leaves exactly the cycles and what follows them (Kahn, 1962).
  const idle = [...reached].filter(isIdle);
  const peeled = idle.filter((state) => entries[state] === 0);
  for (const state of peeled) {
    for (const target of rowOf(scanner, state).subarray(1))
      if (isIdle(target) && --entries[target] === 0) peeled.push(target);
  }
  return peeled.length < idle.length;
}

function classOfUnit({ rangeStarts, rangeClasses }: Scanner, unit: number): number {
  return rangeClasses[rangeStarts.findLastIndex((start) => start <= unit)];
}

/** Whether the DFA can be left undecided by the character after a plain word, which it has accepted. */
function readsPastWords(scanner: Scanner): boolean {
  const isIdle = (state: number) => state !== DEAD_STATE && scanner.acceptedRule[state] < 0;
  return startStates(scanner).some((start) => {
    let state = start;
    let hasMatch = false;
    for (const letter of 'word') {
      state = rowOf(scanner, state)[classOfUnit(scanner, letter.charCodeAt(0))];
      hasMatch ||= scanner.acceptedRule[state] >= 0;
    }
    return hasMatch && rowOf(scanner, state).some(isIdle);
  });
}

/** Whether a match can end where the DFA is in one of `states`, if the next unit is in one of `classes`. */
function canEndBefore(scanner: Scanner, states: number[], classes: number[]): boolean {
  const { acceptedRule, lookahead } = scanner;
  const longest = lookahead.reduce((most, units) => Math.max(most, units), 0);
  let reached = states.flatMap((state) => classes.map((id) => rowOf(scanner, state)[id]));
  for (let depth = 1; depth <= longest; depth++) {
    reached = [...new Set(reached)];
    if (reached.some((state) => acceptedRule[state] >= 0 && lookahead[state] === depth)) return true;
    if (depth < longest) reached = reached.flatMap((state) => [...rowOf(scanner, state)]);
  }
  return false;
}

function canMatchNothing(scanner: Scanner): boolean {
  const { heads, fallbacks, classCount } = scanner;
  if (heads.length || fallbacks.some(({ firstClasses }) => firstClasses.includes(END_CLASS))) return true;
  const characters = Array.from({ length: classCount - 1 }, (_, id) => id + 1);
  return canEndBefore(scanner, startStates(scanner), characters);
}

function canSplitCrlf(scanner: Scanner): boolean {
  const { heads, fallbacks, acceptedRule, lookahead, stateCount } = scanner;
  const [cr, lf] = [13, 10].map((unit) => classOfUnit(scanner, unit));
  const afterCr = [...new Set(Array.from({ length: stateCount }, (_, state) => rowOf(scanner, state)[cr]))];
  const acceptsHere = (state: number) => acceptedRule[state] >= 0 && lookahead[state] === 0;
  const stopsAtLf = (state: number) => acceptsHere(state) && !acceptsHere(rowOf(scanner, state)[lf]);
  return heads.length + fallbacks.length > 0 || afterCr.some(stopsAtLf) || canEndBefore(scanner, afterCr, [lf]);
}

/** Whether a rule's regex is made otherwise than the first rule's. */
export function isOdd({ unanchored, flags }: LexerRule, { rules }: LexerSpec): boolean {
  return unanchored || flags !== rules[0].flags;
}

/** The features of a module without a lexer. */
export const NO_LEXER = {
  lexer: false,
  lexerActions: false,
  tokenNames: true,
  ownTexts: false,
  layout: false,
  conditions: false,
  openConditions: false,
  contextual: false,
  skippedText: false,
  oddRegexes: false,
  fallbacks: false,
  longestMatch: false,
  trailingContext: false,
  lookahead: false,
  lineAnchors: false,
  heads: false,
  rescans: false,
  usualRescans: false,
  emptyMatches: false,
  lineEndSeams: false,
  backtracking: false,
  pushback: false,
} satisfies Partial<Features>;

export type LexerFeatures = Pick<Features, keyof typeof NO_LEXER>;

/** `codes` are all of the module's code, since any of it can reach the lexer. */
export function lexerFeatures(
  spec: LexerSpec,
  { scanner, ruleTokens, ownTexts, contextual }: LexerTables,
  dialect: Dialect,
  codes: Code[],
): LexerFeatures {
  const openConditions = codes.some(({ tokens }) =>
    tokens.some(({ text }, at) => text === 'conditions' && /^(?:this|lexer|yy_)$/.test(tokens[at - 2]?.text)),
  );
  return {
    lexer: true,
    lexerActions: ruleTokens.includes(RUNS_ACTION),
    tokenNames: ruleTokens.some((token) => typeof token === 'string' || token === RUNS_ACTION),
    ownTexts: ownTexts.some(Boolean),
    layout: !!spec.layout,
    conditions: spec.conditions.length > 1 || openConditions || mentions(codes, 'begin', 'pushState', 'conditionStack'),
    openConditions,
    contextual: contextual.length > 0,
    skippedText: mentions(codes, 'yyskipped'),
    oddRegexes: spec.rules.some((rule) => isOdd(rule, spec)),
    fallbacks: scanner.fallbacks.length > 0 || openConditions,
    longestMatch: spec.matching !== 'first',
    trailingContext: spec.matching === 'longest',
    lookahead: scanner.lookahead.some((units) => units > 0),
    lineAnchors: hasLineAnchors(scanner),
    heads: scanner.heads.length > 0,
    // Lexing goes on after a contextual rule has failed, however far it has read.
    rescans: canOvershoot(scanner) || contextual.length > 0,
    usualRescans: readsPastWords(scanner),
    emptyMatches: canMatchNothing(scanner),
    lineEndSeams: dialect.splitLineEnds && (!!spec.options.backtrack_lexer || canSplitCrlf(scanner)),
    // A rejected match is tried again with regexes on the input itself.
    pushback:
      dialect.recovery === 'yacc' &&
      mentions(codes, 'unput') &&
      !spec.options.backtrack_lexer &&
      !mentions(codes, 'REJECT'),
    backtracking: !!spec.options.backtrack_lexer,
  };
}
