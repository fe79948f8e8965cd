// Decides where each action stands: as a case of the parse loop, where it costs no call, or in an action function.
import { ACCEPT_SYMBOL, type Grammar, type Production, type ProductionId } from '../grammar/grammar';
import type { ParseTable } from '../lr/table';
import type { Code } from '../syntax/code';
import { hasFunction, hoistedNames, isTarget, isVariable, wordsIn } from './code-facts';
import { isKept, locationUses } from './location-uses';
import { type ActionPlan, codesOf, writtenParts } from './plan-actions';

export interface Placement {
  loop: ProductionId[];
  /** The productions of each action function. Those that are in no list have nothing to run. */
  functions: ProductionId[][];
}

/** V8 does not optimise a very large function, and starts again whenever a new case of a smaller one runs. */
const TOKENS_PER_FUNCTION = 1200;
const TOKENS_IN_LOOP = 3 * TOKENS_PER_FUNCTION;
/** What a case of the loop costs besides its action. */
const TOKENS_PER_CASE = 10;

/**
 * Words that mean something else in the parse loop than in a function, or that leave the action early. And loops, since
 * V8 compiles the parse loop less well with another inside it.
 */
const FUNCTION_WORDS = `this arguments eval with var return break YYACCEPT YYABORT YYERROR for while
  yyval yystate yyvstack yylstack yysp _$ yyrulelength`.split(/\s+/);

/** The `n` of an action that is only `$$ = $n`, or 1 where there is no action, or else 0. */
function copiedPosition({ action, rhs, expansion }: Production): number {
  if (expansion) return 0;
  const tokens = action?.code.tokens.filter(({ text }) => text !== ';') ?? [];
  if (!action || !tokens.length) return 1;
  const { references, expression } = action;
  const copied = references[references.length - 1];
  const isCopy = expression
    ? tokens.length === 1 && references.length === 1
    : tokens.length === 3 && references.length === 2 && tokens[0].text === '$$' && tokens[1].text === '=';
  if (!isCopy || copied.kind !== 'value' || copied.depth === 'result') return 0;
  return copied.depth >= 0 && copied.depth < rhs.length ? rhs.length - copied.depth : 0;
}

/** The productions that need one function, since the action of one uses what that of another declares with `var`. */
function entangled(codesById: Map<ProductionId, Code[]>): Set<ProductionId> {
  const declared = new Map(
    [...codesById].map(([id, codes]) => [id, new Set(codes.flatMap((code) => [...hoistedNames(code)]))]),
  );
  const shared = new Set([...declared.values()].flatMap((names) => [...names]));
  const borrowed = new Set<string>();
  const together = new Set<ProductionId>();
  for (const [id, codes] of shared.size ? codesById : []) {
    if (!codes.some(({ tokens }) => tokens.some(({ text }) => shared.has(text)))) continue;
    for (const word of wordsIn(codes)) {
      if (!shared.has(word) || declared.get(id)?.has(word)) continue;
      borrowed.add(word);
      together.add(id);
    }
  }
  for (const [id, names] of declared) if ([...names].some((name) => borrowed.has(name))) together.add(id);
  return together;
}

/** An action function has a `yy` of its own for each reduction. */
function assignsToYy({ tokens }: Code): boolean {
  return tokens.some(({ text }, at) => text === 'yy' && isVariable(tokens, at) && isTarget(tokens, at, at + 1));
}

function fitsInLoop(codes: Code[]): boolean {
  const words = wordsIn(codes);
  return !FUNCTION_WORDS.some((word) => words.has(word)) && !codes.some(hasFunction) && !codes.some(assignsToYy);
}

/** Gathers productions that are copies of one another, since one case serves them all. */
function groupCopies(
  codesById: Map<ProductionId, Code[]>,
  ids: ProductionId[],
): { ids: ProductionId[]; size: number }[] {
  const groups = new Map<string, { ids: ProductionId[]; size: number }>();
  for (const id of ids) {
    const codes = codesById.get(id) ?? [];
    const key = codes.map(({ text }) => text.trim()).join('\0');
    const group = groups.get(key) ?? { ids: [], size: codes.reduce((sum, { tokens }) => sum + tokens.length, 0) };
    groups.set(key, group);
    group.ids.push(id);
  }
  return [...groups.values()];
}

function splitIntoFunctions(codesById: Map<ProductionId, Code[]>, ids: ProductionId[]): ProductionId[][] {
  const functions: ProductionId[][] = [];
  let room = 0;
  for (const group of groupCopies(codesById, ids)) {
    if (room <= 0) {
      functions.push([]);
      room = TOKENS_PER_FUNCTION;
    }
    functions[functions.length - 1].push(...group.ids);
    room -= group.size;
  }
  return functions;
}

/**
 * The rules whose location an action keeps. A rule that is only one of these must still be reduced step by step, so
 * that it gets a location of its own.
 */
function rulesWithOwnLocation({ productions }: Grammar, plan: ActionPlan): Set<number> {
  const keepsOwn = ({ action }: Production) =>
    [...locationUses(action, plan.hasRanges)].some(([{ depth }, use]) => depth === 'result' && isKept(use));
  const keepers = plan.locations === 'kept' ? productions.filter((each) => writtenParts(each).some(keepsOwn)) : [];
  return new Set(keepers.map(({ lhs }) => lhs));
}

export function placeActions(grammar: Grammar, plan: ActionPlan, table: ParseTable): Placement {
  const { productions, actionPrelude } = grammar;
  const all = [...productions.keys()].slice(1);
  if (plan.runsAll) return { loop: [], functions: [all] };
  const located = rulesWithOwnLocation(grammar, plan);
  const positions = productions.map(copiedPosition);
  const isStepwise = ({ rhs }: Production) => rhs.length === 1 && located.has(rhs[0]);
  const copies = all.filter((id) => positions[id] > 1 || (positions[id] === 1 && isStepwise(productions[id])));
  const codesById = new Map(all.filter((id) => !positions[id]).map((id) => [id, codesOf(productions[id])]));
  const acting = [...codesById.keys()];
  // The functions that a prelude declares may use an action function's variables.
  if (actionPrelude.length) return { loop: copies, functions: [acting] };

  const together = entangled(codesById);
  const free = acting.filter((id) => !together.has(id));
  const fitting = free.filter((id) => fitsInLoop(codesById.get(id) ?? []));
  // A rule of one symbol that needs no lookahead is passed over, and so needs no case.
  const byDefault = new Set(table.defaultReductions);
  const isPassedOver = (id: ProductionId) => productions[id].rhs.length === 1 && byDefault.has(id);
  const plain = all.filter((id) => positions[id] === 1 && !isStepwise(productions[id]) && !isPassedOver(id));
  const cases = [...fitting, ...plain.filter((id) => productions[id].lhs !== ACCEPT_SYMBOL)];
  const sizeOf = (id: ProductionId) =>
    codesOf(productions[id]).reduce((sum, { tokens }) => sum + tokens.length, TOKENS_PER_CASE);
  const inLoop = new Set(cases.reduce((sum, id) => sum + sizeOf(id), 0) <= TOKENS_IN_LOOP ? cases : []);
  const functions = splitIntoFunctions(
    codesById,
    free.filter((id) => !inLoop.has(id)),
  );
  return { loop: [...copies, ...inLoop], functions: together.size ? [[...together], ...functions] : functions };
}
