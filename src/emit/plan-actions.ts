import type { Dialect } from '../dialect';
import type { Action, Expansion, Grammar, Production, SymbolId } from '../grammar/grammar';
import type { Code } from '../syntax/code';
import { hasFunction, isVariable, mentions, onlyDeclaresFunctions, wordsIn } from './code-facts';
import { keepsLocations } from './gho-actions';
import { changeableLocations, isKept, locationUses, mayChangeOwnLocation } from './location-uses';

/** What a grammar's actions ask of the parser, and so what it can leave undone. */
export interface ActionPlan {
  /** The variables and keywords that the actions mention. */
  words: Set<string>;
  /**
   * How much of the locations is made: nothing; indices; also the objects of the stack's entries, for a `@n` that an
   * action keeps; or an object for every entry at once.
   */
  locations: 'none' | 'indices' | 'kept' | 'eager';
  /** Some action may change its `@$`. */
  changesLocations: boolean;
  /** Every location has a `range`. */
  hasRanges: boolean;
  /** Something wraps `performAction`, and so sees every reduction and the whole stack. */
  performsAll: boolean;
  /** Some code has to run at every reduction, also at those without an action. */
  runsAll: boolean;
  readsValueOf(token: SymbolId): boolean;
}

/** Variables through which an action can reach all values on the stack, and all locations. */
const STACK_WORDS = ['yyvstack', 'arguments', 'eval'];
const LOCATION_WORDS = ['yylstack', '_$', 'yyval', 'arguments', 'eval'];

function productionsOf({ production, parts }: Expansion): Production[] {
  return [...parts.flatMap((part) => (part ? productionsOf(part) : [])), production];
}

/** The productions whose actions a reduction runs: the production itself, or those that inlining made it from. */
export function writtenParts(production: Production): Production[] {
  return production.expansion ? productionsOf(production.expansion) : [production];
}

export function codesOf(production: Production): Code[] {
  return writtenParts(production).flatMap(({ action }) => action?.code ?? []);
}

/** Whether an action certainly assigns `$$` before anything can read the `$1` that it starts as. */
export function overwritesResult({ code, references, expression }: Action): boolean {
  const { tokens } = code;
  if (tokens.some(({ text }) => text === 'this' || text === 'yyval')) return false;
  const uses = references.filter(({ kind, depth }) => kind === 'value' && depth === 'result');
  if (expression) return uses.length === 0;
  if (tokens[0]?.text !== '$$' || tokens[1]?.text !== '=') return false;
  const end = tokens.findIndex(({ text }) => text === ';');
  const inFunction = hasFunction({ ...code, tokens: tokens.slice(0, Math.max(end, 0)) });
  return uses.length === 1 || (end > 0 && !inFunction && uses[1].start > tokens[end].start);
}

/** The symbols whose values something reads, or undefined if that cannot be told. */
function symbolsRead(productions: Production[]): Set<SymbolId> | undefined {
  const read = new Set<SymbolId>();
  for (const { rhs, action } of productions) {
    if (rhs.length && !(action && overwritesResult(action))) read.add(rhs[0]);
    for (const { kind, depth, symbol } of action?.references ?? []) {
      if (kind !== 'value' || depth === 'result' || depth < 0) continue;
      const owner = depth < rhs.length ? rhs[rhs.length - 1 - depth] : symbol;
      if (owner === undefined) return undefined;
      read.add(owner);
    }
  }
  return read;
}

function wrapsPerformAction({ options, prologue, epilogue }: Grammar, dialect: Dialect): boolean {
  return (
    dialect.recovery === 'jison' && (!!options.performAction || mentions([...prologue, ...epilogue], 'performAction'))
  );
}

/** `this` holds `@$`, so an action that passes it on may be passing a location. */
function reachesLocations({ tokens }: Code): boolean {
  return tokens.some(({ text }, at) => {
    if (text === 'this') return tokens[at + 1]?.text !== '.' || tokens[at + 2]?.text === '_$';
    return LOCATION_WORDS.includes(text) && isVariable(tokens, at);
  });
}

/** An action can change the location of the token that was shifted last through the lexer. */
function editsShiftedLocation({ tokens }: Code): boolean {
  return tokens.some(
    ({ text }, at) =>
      tokens[at - 1]?.text.endsWith('.') && (text === 'yylloc' || (text === 'input' && tokens[at + 1]?.text === '(')),
  );
}

/** A location below the rule, as a mid-rule action has it, has yet to become part of its own rule's. */
function mayChangeLocationBelow({ action, rhs }: Production, hasRanges: boolean): boolean {
  const changeable = action ? changeableLocations(action, hasRanges) : [];
  return changeable.some(({ depth }) => depth !== 'result' && depth >= rhs.length);
}

function locationsNeeded(productions: Production[], codes: Code[], hasRanges: boolean): ActionPlan['locations'] {
  if (codes.some(reachesLocations)) return 'eager';
  const uses = productions.flatMap(({ action }) => [...locationUses(action, hasRanges)]);
  if (!uses.length) return 'none';
  const changesPart = uses.some(([{ depth }, { kind }]) => kind === 'change' && depth !== 'result');
  if (changesPart || codes.some(editsShiftedLocation)) return 'eager';
  if (productions.some((production) => mayChangeLocationBelow(production, hasRanges))) return 'eager';
  return uses.some(([{ depth }, use]) => depth !== 'result' && isKept(use)) ? 'kept' : 'indices';
}

/** Words that need locations although they are no reference to one. */
function impliesLocations(grammar: Grammar, dialect: Dialect, codes: Code[], words: Set<string>): boolean {
  if (words.has('yyloc') || mentions(codes, 'yyMergeLocationInfo')) return true;
  if (dialect.ghoInterface) return keepsLocations(grammar, words);
  return dialect.recovery === 'yacc' && (words.has('yyerror') || words.has('YYERROR'));
}

export function planActions(grammar: Grammar, dialect: Dialect, hasRanges: boolean): ActionPlan {
  const { actionPrelude } = grammar;
  const productions = [...new Set(grammar.productions.flatMap(writtenParts))];
  const actions = productions.flatMap(({ action }) => action ?? []);
  const codes = [...actionPrelude, ...actions.map(({ code }) => code)];
  const words = wordsIn(codes);
  const performsAll = wrapsPerformAction(grammar, dialect);
  let locations = performsAll ? 'eager' : locationsNeeded(productions, codes, hasRanges);
  if (locations === 'none' && impliesLocations(grammar, dialect, codes, words)) locations = 'indices';
  // jison-gho hands the whole stack to error handlers.
  const exposesStack =
    performsAll || dialect.ghoInterface || actionPrelude.length > 0 || STACK_WORDS.some((word) => words.has(word));
  const read = exposesStack ? undefined : symbolsRead(productions);
  return {
    words,
    locations,
    changesLocations: actions.some((action) => mayChangeOwnLocation(action, hasRanges)),
    hasRanges,
    performsAll,
    runsAll: performsAll || !actionPrelude.every(onlyDeclaresFunctions),
    readsValueOf: (token) => !read || read.has(token),
  };
}
