import type { Grammar, ProductionId } from '../../grammar/grammar';
import { isShiftReduce } from '../../lr/conflicts';
import type { StateGraph } from '../../lr/examples/state-graph';
import type { ItemId } from '../../lr/items';
import type { Resolution } from '../../lr/table';
import type { Span } from '../../source';
import { OperatorShapes, operatorOf } from './operators';

/** Conflicts that one change to the grammar would end. */
export interface Cause {
  /**
   * - `operators`: rules such as `e: e '+' e` lack precedence;
   * - `coarse-lookahead`: LR(0) or SLR reduces on tokens that cannot follow;
   * - `rules`: any other overlap of rules.
   */
  kind: 'operators' | 'coarse-lookahead' | 'rules';
  conflicts: Resolution[];
}

/**
 * For each production, the first that was made from the same text. Templates, restrictions and inlining all make
 * copies of an alternative, and one change to it mends them all.
 */
function originsOf({ productions }: Grammar): ProductionId[] {
  // The alternatives that `?` and `*` stand for share a span, and differ in length.
  const firstByLength = new Map<Span, ProductionId[]>();
  return productions.map((production, id) => {
    const { span, rhs } = production.expansion?.production ?? production;
    const first = firstByLength.get(span) ?? [];
    firstByLength.set(span, first);
    first[rhs.length] ??= id;
    return first[rhs.length];
  });
}

/** Groups conflicts by cause, with the causes of most conflicts first. */
export function groupByCause(graph: StateGraph, conflicts: Resolution[]): Cause[] {
  const { grammar, items } = graph.analysis;
  const shapes = new OperatorShapes(grammar);

  const lacks = new Map<ProductionId, string>();
  /** What a rule without a level is short of: a level for its operator, or a change to the rule as it was written. */
  function lackOf(id: ProductionId): string {
    if (!lacks.has(id)) {
      const operator = grammar.productions[id].precedenceName ? undefined : operatorOf(graph.analysis, id);
      const isUndeclared = operator?.kind === 'token' && !grammar.symbols[operator.token].precedence;
      lacks.set(id, isUndeclared ? `token ${operator.token}` : `rule ${originOf[id]}`);
    }
    return lacks.get(id) as string;
  }

  const originOf = originsOf(grammar);

  /** Conflicts that share a name have one cause. */
  function classify(conflict: Resolution): { kind: Cause['kind']; names: string[] } {
    const { state, token, production, rival } = conflict;
    const reductions = isShiftReduce(conflict) ? [production] : [production, ~rival];
    if (!reductions.every((reduction) => graph.canFollow(state, reduction, token))) {
      return { kind: 'coarse-lookahead', names: ['coarse'] };
    }
    if (!isShiftReduce(conflict))
      return { kind: 'rules', names: [`pair ${reductions.map((id) => originOf[id]).sort()}`] };
    const shifting = itemsBeforeShift(graph, conflict);
    if (!shifting.some((item) => items.dot[item] === 1 && shapes.compete(production, items.production[item]))) {
      return {
        kind: 'rules',
        names: [
          `${originOf[production]} on ${token}`,
          `${originOf[production]} in ${originOf[items.production[shifting[0]]]} at ${items.dot[shifting[0]]}`,
        ],
      };
    }
    const level = grammar.symbols[token].precedence?.level;
    const ruleLevel = grammar.productions[production].precedence;
    const names = level === undefined ? [`token ${token}`] : [];
    if (ruleLevel === 0) names.push(lackOf(production));
    return { kind: 'operators', names: names.length > 0 ? names : [`tie ${level}`] };
  }

  const leaders = new Map<string, string>();
  function leaderOf(name: string): string {
    let leader = name;
    for (let next = leaders.get(leader); next !== undefined; next = leaders.get(leader)) leader = next;
    if (leader !== name) leaders.set(name, leader);
    return leader;
  }
  const classes = conflicts.map(classify);
  for (const { names } of classes) {
    const [one, other = one] = names.map(leaderOf);
    if (one !== other) leaders.set(other, one);
  }
  const causes = new Map<string, Cause>();
  classes.forEach(({ kind, names }, index) => {
    const leader = leaderOf(names[0]);
    const cause = causes.get(leader) ?? { kind, conflicts: [] };
    causes.set(leader, cause);
    cause.conflicts.push(conflicts[index]);
  });
  return [...causes.values()].sort((a, b) => b.conflicts.length - a.conflicts.length);
}

/** The kernel items that a conflict's shift goes on with; none if it accepts. */
export function itemsBeforeShift({ analysis, states }: StateGraph, { state, token }: Resolution): ItemId[] {
  const { items, first, columnOf } = analysis;
  return states[state].kernel.filter((item) => items.next[item] >= 0 && first.has(items.next[item], columnOf[token]));
}
