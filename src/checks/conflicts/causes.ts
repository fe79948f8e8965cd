import type { Grammar, ProductionId, SymbolId } from '../../grammar/grammar';
import { isShiftReduce } from '../../lr/conflicts';
import type { Terrain } from '../../lr/examples/terrain';
import type { ItemId } from '../../lr/items';
import type { Resolution } from '../../lr/table';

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

/** Groups conflicts by cause, in the order of the table. */
export function groupByCause(terrain: Terrain, conflicts: Resolution[]): Cause[] {
  const { grammar, items } = terrain.analysis;
  const unitClosures = new Map<SymbolId, Set<SymbolId>>();

  /** The reduction ends with an operand that its own result could be, and the shift continues that operand. */
  function isBetweenOperators({ production }: Resolution, shifting: ItemId): boolean {
    const { lhs, rhs } = grammar.productions[production];
    if (rhs.length < 2 || items.dot[shifting] !== 1) return false;
    const operand = rhs[rhs.length - 1];
    const alternatives = unitClosures.get(operand) ?? unitClosure(grammar, operand);
    unitClosures.set(operand, alternatives);
    return alternatives.has(lhs) && alternatives.has(items.lhs[shifting]);
  }

  /** Conflicts that share a name have one cause. */
  function classify(conflict: Resolution): { kind: Cause['kind']; names: string[] } {
    const { state, token, production, rival } = conflict;
    const reductions = isShiftReduce(conflict) ? [production] : [production, ~rival];
    if (!reductions.every((reduction) => terrain.canFollow(state, reduction, token))) {
      return { kind: 'coarse-lookahead', names: ['coarse'] };
    }
    if (!isShiftReduce(conflict)) return { kind: 'rules', names: [`pair ${reductions.sort()}`] };
    const shifting = kernelItemBefore(terrain, conflict);
    if (!isBetweenOperators(conflict, shifting)) {
      return { kind: 'rules', names: [`${production} on ${token}`, `${production} in ${shifting}`] };
    }
    const level = grammar.symbols[token].precedence?.level;
    const ruleLevel = grammar.productions[production].precedence;
    const names = level === undefined ? [`token ${token}`] : [];
    if (ruleLevel === 0) {
      const operator = operatorOf(grammar, production);
      names.push(operator === undefined ? `rule ${production}` : `token ${operator}`);
    }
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
  return [...causes.values()];
}

/** The terminal whose level a rule without one would take in every dialect, if it were given a level. */
export function operatorOf({ productions, symbols }: Grammar, production: ProductionId): SymbolId | undefined {
  const { rhs, precedenceName } = productions[production];
  const last = rhs.findLast((symbol) => symbols[symbol].terminal);
  return precedenceName || last === undefined || symbols[last].precedence ? undefined : last;
}

/** The kernel item that a conflict's shift goes on with. */
export function kernelItemBefore({ analysis, states }: Terrain, { state, token }: Resolution): ItemId {
  const { items, first, columnOf } = analysis;
  const { kernel } = states[state];
  const shifting = kernel.find((item) => items.next[item] >= 0 && first.has(items.next[item], columnOf[token]));
  // Only accepting is left, in the first item of its state.
  return shifting ?? kernel[0];
}

/** The nonterminals that a symbol derives alone, itself included. */
function unitClosure({ productions, symbols }: Grammar, symbol: SymbolId): Set<SymbolId> {
  const found = new Set([symbol]);
  for (const member of found) {
    for (const id of symbols[member].productions)
      if (productions[id].rhs.length === 1) found.add(productions[id].rhs[0]);
  }
  return found;
}
