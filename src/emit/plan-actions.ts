import type { Dialect } from '../dialect';
import type { Action, Grammar, Production, ProductionId, SymbolId } from '../grammar/grammar';
import { hasFunction, hoistedNames, mentions, onlyDeclaresFunctions, wordsIn } from './code-facts';
import { keepsLocations } from './gho-actions';

/** What a grammar's actions ask of the parser, and so what it can leave undone. */
export interface ActionPlan {
  /** For each production, the `n` of the `$n` that is its value, or 0 if its action must run. */
  valueSources: number[];
  /** The productions of each action function, and each production's function. */
  parts: ProductionId[][];
  partOf: number[];
  /** The variables and keywords that the actions mention. */
  words: Set<string>;
  readsLocations: boolean;
  /** Something wraps `performAction`, and so sees every reduction and the whole stack. */
  performsAll: boolean;
  readsValueOf(token: SymbolId): boolean;
}

/** V8 does not optimise a very large function, and starts again whenever a new case of a smaller one runs. */
const TOKENS_PER_PART = 1200;
const STACK_WORDS = ['yyvstack', 'arguments', 'eval'];
const LOCATION_WORDS = ['yylstack', 'yyloc', '_$', 'yyMergeLocationInfo', 'arguments', 'eval'];

function valueSource({ action, rhs }: Production): number {
  const tokens = action?.code.tokens.filter(({ text }) => text !== ';') ?? [];
  if (!action || !tokens.length) return rhs.length ? 1 : 0;
  const { references, expression } = action;
  const copied = references[references.length - 1];
  const isCopy = expression
    ? tokens.length === 1 && references.length === 1
    : tokens.length === 3 && references.length === 2 && tokens[0].text === '$$' && tokens[1].text === '=';
  if (!isCopy || copied.kind !== 'value' || copied.depth === 'result') return 0;
  return copied.depth >= 0 && copied.depth < rhs.length ? rhs.length - copied.depth : 0;
}

/** Whether an action certainly assigns `$$` before anything can read the `$1` that it starts as. */
function overwritesResult({ code, references, expression }: Action): boolean {
  const { tokens } = code;
  if (tokens.some(({ text }) => text === 'this')) return false;
  const uses = references.filter(({ kind, depth }) => kind === 'value' && depth === 'result');
  if (expression) return uses.length === 0;
  if (tokens[0]?.text !== '$$' || tokens[1]?.text !== '=') return false;
  const end = tokens.findIndex(({ text }) => text === ';');
  const inFunction = hasFunction({ ...code, tokens: tokens.slice(0, Math.max(end, 0)) });
  return uses.length === 1 || (end > 0 && !inFunction && uses[1].start > tokens[end].start);
}

/** The symbols whose values something reads, or undefined if that cannot be told. */
function symbolsRead({ productions }: Grammar): Set<SymbolId> | undefined {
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

/** Productions whose actions must be in one function, since one uses what another declares. */
function entangled(grammar: Grammar, ids: ProductionId[]): Set<ProductionId> {
  const codeOf = (id: ProductionId) => (grammar.productions[id].action as Action).code;
  const declared = new Map(ids.map((id) => [id, hoistedNames(codeOf(id))]));
  const shared = new Set([...declared.values()].flatMap((names) => [...names]));
  const borrowed = new Set<string>();
  const together = new Set<ProductionId>();
  for (const id of shared.size ? ids : []) {
    if (!codeOf(id).tokens.some(({ text }) => shared.has(text))) continue;
    for (const word of wordsIn([codeOf(id)])) {
      if (!shared.has(word) || declared.get(id)?.has(word)) continue;
      borrowed.add(word);
      together.add(id);
    }
  }
  for (const [id, names] of declared) if ([...names].some((name) => borrowed.has(name))) together.add(id);
  return together;
}

function splitIntoParts(grammar: Grammar, ids: ProductionId[]): ProductionId[][] {
  const sizeOf = (id: ProductionId) => grammar.productions[id].action?.code.tokens.length ?? 0;
  const total = ids.reduce((sum, id) => sum + sizeOf(id), 0);
  if (grammar.actionPrelude.length || total < 2 * TOKENS_PER_PART) return [ids];
  const together = entangled(grammar, ids);
  const parts: ProductionId[][] = together.size ? [[...together].sort((a, b) => a - b)] : [];
  let room = 0;
  for (const id of ids.filter((id) => !together.has(id))) {
    if (room <= 0) {
      parts.push([]);
      room = TOKENS_PER_PART;
    }
    parts[parts.length - 1].push(id);
    room -= sizeOf(id);
  }
  return parts;
}

function wrapsPerformAction({ options, prologue, epilogue }: Grammar, dialect: Dialect): boolean {
  return (
    dialect.recovery === 'jison' && (!!options.performAction || mentions([...prologue, ...epilogue], 'performAction'))
  );
}

export function planActions(grammar: Grammar, dialect: Dialect): ActionPlan {
  const { productions, actionPrelude } = grammar;
  const performsAll = wrapsPerformAction(grammar, dialect);
  const runsAll = performsAll || !actionPrelude.every(onlyDeclaresFunctions);
  const valueSources = productions.map((production) => (runsAll ? 0 : valueSource(production)));
  const ids = [...productions.keys()].filter((id) => valueSources[id] === 0 && productions[id].action);
  const actions = ids.map((id) => productions[id].action as Action);
  const codes = [...actionPrelude, ...actions.map(({ code }) => code)];
  const words = wordsIn(codes);
  const parts = splitIntoParts(grammar, ids);
  const partOf = productions.map(() => 0);
  parts.forEach((part, index) => {
    for (const id of part) partOf[id] = index;
  });

  // `this` holds `@$`, so an action that passes it on may be passing a location.
  const leaksLocation = ({ tokens }: (typeof codes)[0]) =>
    tokens.some(({ text }, at) => LOCATION_WORDS.includes(text) || (text === 'this' && tokens[at + 1]?.text !== '.'));
  const readsLocations =
    performsAll ||
    actions.some(({ references }) => references.some(({ kind }) => kind === 'location')) ||
    codes.some(leaksLocation) ||
    (dialect.ghoInterface && keepsLocations(grammar, words)) ||
    (dialect.recovery === 'yacc' && (words.has('yyerror') || words.has('YYERROR')));
  // jison-gho hands the whole stack to error handlers.
  const exposesStack =
    performsAll || dialect.ghoInterface || actionPrelude.length > 0 || STACK_WORDS.some((word) => words.has(word));
  const read = exposesStack ? undefined : symbolsRead(grammar);
  return {
    valueSources,
    parts,
    partOf,
    words,
    readsLocations,
    performsAll,
    readsValueOf: (token) => !read || read.has(token),
  };
}
