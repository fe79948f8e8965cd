// Finds an example that shows a grammar's author why a conflict arises, and what kind of fix it needs. It asks:
//
//  1. Is there an input after which both actions apply? If not, the parser type is to blame.   common-prefix.ts
//  2. Can that input go on so that both actions succeed? Then the grammar is ambiguous.        unify.ts
//  3. If no such input is found, how does each action go on by itself?                         derive.ts
//
// Ambiguity is undecidable, so the searches have a budget.
import { END_SYMBOL } from '../../grammar/grammar';
import { isShiftReduce } from '../conflicts';
import { ACCEPTS } from '../items';
import { ACCEPT, type Cell, isReduction, productionOf, type Resolution, reduceBy, type StateId } from '../table';
import { findCommonPrefix } from './common-prefix';
import { deriveAlong } from './derive';
import type { Budget, StateGraph } from './state-graph';
import { DOT, leavesOf, type Tree } from './tree';
import { unify } from './unify';

export interface Example {
  /**
   * - `ambiguous`: both trees derive the same symbols;
   * - `common-prefix`: they agree up to the conflict's token, so the grammar is not LR(1);
   * - `merged`: the two actions never apply after the same input, and meet only because the parser type shares a
   *   state or a set of lookaheads between inputs;
   * - `unknown`: the budget did not suffice to tell.
   */
  kind: 'ambiguous' | 'common-prefix' | 'merged' | 'unknown';
  conflict: Resolution;
  /** The derivation that takes the conflict's reduction, and the one that takes its rival, where they were found. */
  trees: [Tree | undefined, Tree | undefined];
}

/** How many conflicts of one cause are searched for an ambiguity. */
const MAX_ATTEMPTS = 3;
/** A budget smaller than this goes to the first conflict whole, since a share of it would find little. */
const MIN_SHARED_STEPS = 3000;

/** The most telling example among conflicts that have one cause. It is `merged` only if that holds for them all. */
export function findExample(graph: StateGraph, conflicts: Resolution[], budget: Budget): Example {
  let first: { conflict: Resolution; stack: StateId[] } | undefined;
  let attempts = Math.min(MAX_ATTEMPTS, conflicts.length);
  for (const conflict of conflicts) {
    const { state, token, production, rival } = conflict;
    const reductions = isShiftReduce(conflict) ? [production] : [production, productionOf(rival)];
    if (!reductions.every((reduction) => graph.canFollow(state, reduction, token))) continue;
    const stack = findCommonPrefix(graph, state, reductions, token, budget);
    if (stack === 'none') continue;
    if (stack === 'unknown') {
      if (first) break;
      return { kind: 'unknown', conflict, trees: [undefined, undefined] };
    }
    first ??= { conflict, stack };
    const share = { steps: budget.steps / (budget.steps < MIN_SHARED_STEPS ? 1 : attempts) };
    budget.steps -= share.steps;
    const trees = unify(graph, conflict, stack, share);
    budget.steps += share.steps;
    if (trees) return { kind: 'ambiguous', conflict, trees };
    if (--attempts === 0) break;
  }
  if (!first) return separateExamples(graph, conflicts, budget);

  const { conflict, stack } = first;
  const [reduced, rival] = actionsOf(conflict).map((action) => derive(graph, stack, conflict, action));
  const trees: Example['trees'] = reduced && rival ? withoutCommonContext(reduced, rival) : [reduced, rival];
  return { kind: 'common-prefix', conflict, trees };
}

function actionsOf({ production, rival }: Resolution): Cell[] {
  return [reduceBy(production), rival];
}

function derive(graph: StateGraph, stack: StateId[], { state, token }: Resolution, action: Cell): Tree | undefined {
  const { items } = graph.analysis;
  if (isReduction(action)) return deriveAlong(graph, stack, [items.last(productionOf(action))], token);
  const next = action === ACCEPT ? ACCEPTS : token;
  const shifting = items.closure(graph.states[state].kernel).filter((item) => items.next[item] === next);
  return deriveAlong(graph, stack, [...shifting], token);
}

/** Shows each action after an input of its own. Under LR(0) and SLR, a reduction may be wrong after every input. */
function separateExamples(graph: StateGraph, conflicts: Resolution[], budget: Budget): Example {
  const applies = (conflict: Resolution, action: Cell): boolean =>
    !isReduction(action) || graph.canFollow(conflict.state, productionOf(action), conflict.token);
  const conflict = conflicts.find((each) => actionsOf(each).some((action) => applies(each, action))) ?? conflicts[0];
  const [reduced, rival] = actionsOf(conflict).map((action) => {
    if (!applies(conflict, action)) return undefined;
    const reductions = isReduction(action) ? [productionOf(action)] : [];
    const stack = findCommonPrefix(graph, conflict.state, reductions, conflict.token, budget);
    const tree = typeof stack === 'string' ? undefined : derive(graph, stack, conflict, action);
    // The tree is shown from the start symbol down, unless the token is the `$end` that follows that symbol.
    return conflict.token === END_SYMBOL ? tree : tree?.children?.[0];
  });
  return { kind: 'merged', conflict, trees: [reduced, rival] };
}

/** Drops the outer rules that two derivations share, as far as they hold nothing of the conflict. */
function withoutCommonContext(one: Tree, other: Tree): [Tree, Tree] {
  const [ours, theirs] = [one.children ?? [], other.children ?? []];
  const isAlike = (child: Tree, at: number): boolean =>
    child.symbol === theirs[at].symbol && !child.children === !theirs[at].children;
  if (ours.length !== theirs.length || !ours.every(isAlike)) return [one, other];
  const expanded = ours.filter(({ children }) => children);
  if (expanded.length !== 1 || ours.includes(DOT)) return [one, other];
  const inner = [expanded[0], theirs[ours.indexOf(expanded[0])]];
  return inner.some(endsWithDot) ? [one, other] : withoutCommonContext(inner[0], inner[1]);
}

function endsWithDot(tree: Tree): boolean {
  return leavesOf(tree).at(-1) === DOT;
}
