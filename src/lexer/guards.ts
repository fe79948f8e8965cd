// A DFA cannot look ahead and come back. So a thread passes a lookahead at once, and carries along what is still to be
// checked: its guard. After `if(?![a-z])` has read `if`, the guard is "the next unit is not a letter". Each unit that
// is read simplifies the guard, until it is `ALWAYS` and the match counts, or `NEVER` and the thread ends.
import type { Budget } from './budget';
import type { UnitNode } from './nfa';

/**
 * A Boolean formula about the rest of the input. Each variable is a node in the body of a lookahead, and is true if the
 * body matches from that node on. The formula is a reduced, ordered binary decision diagram (Bryant, "Graph-based
 * algorithms for Boolean function manipulation", 1986). Equal formulas are therefore one object, so states with equal
 * guards are recognised as equal, and subset construction ends.
 */
export interface Guard {
  id: number;
  /** Absent in the two constants. */
  decision?: { node: UnitNode; ifTrue: Guard; ifFalse: Guard };
}

export const NEVER: Guard = { id: 0, decision: undefined };
export const ALWAYS: Guard = { id: 1, decision: undefined };

/** The guard with one variable fixed. No variable of the guard may come later than that one. */
function restrict(guard: Guard, node: UnitNode, value: boolean): Guard {
  const { decision } = guard;
  if (decision?.node !== node) return guard;
  return value ? decision.ifTrue : decision.ifFalse;
}

function laterNode(node: UnitNode, { decision }: Guard): UnitNode {
  return decision && decision.node.id > node.id ? decision.node : node;
}

/** Makes and combines guards. */
export class Guards {
  private readonly budget: Budget;
  private readonly decisions = new Map<string, Guard>();
  private readonly choices = new Map<string, Guard>();
  private readonly variables = new Map<Guard, UnitNode[]>();

  constructor(budget: Budget) {
    this.budget = budget;
  }

  matchesFrom(node: UnitNode): Guard {
    return this.decide(node, ALWAYS, NEVER);
  }

  and(a: Guard, b: Guard): Guard {
    return this.choose(a, b, NEVER);
  }

  or(a: Guard, b: Guard): Guard {
    return this.choose(a, ALWAYS, b);
  }

  not(guard: Guard): Guard {
    return this.choose(guard, NEVER, ALWAYS);
  }

  /** If `test` then `ifTrue` else `ifFalse`. */
  choose(test: Guard, ifTrue: Guard, ifFalse: Guard): Guard {
    if (!test.decision) return test === ALWAYS ? ifTrue : ifFalse;
    if (ifTrue === ifFalse) return ifTrue;
    if (ifTrue === ALWAYS && ifFalse === NEVER) return test;
    const key = `${test.id},${ifTrue.id},${ifFalse.id}`;
    let result = this.choices.get(key);
    if (!result) {
      this.budget.spend(10);
      const node = laterNode(laterNode(test.decision.node, ifTrue), ifFalse);
      result = this.decide(
        node,
        this.choose(restrict(test, node, true), restrict(ifTrue, node, true), restrict(ifFalse, node, true)),
        this.choose(restrict(test, node, false), restrict(ifTrue, node, false), restrict(ifFalse, node, false)),
      );
      this.choices.set(key, result);
    }
    return result;
  }

  /** The nodes that the guard depends on. */
  nodesOf(guard: Guard): UnitNode[] {
    let nodes = this.variables.get(guard);
    if (!nodes) {
      const found = new Set<UnitNode>();
      const reached = new Set([guard]);
      for (const { decision } of reached) {
        if (!decision) continue;
        found.add(decision.node);
        reached.add(decision.ifTrue).add(decision.ifFalse);
      }
      this.budget.spend(reached.size);
      nodes = [...found];
      this.variables.set(guard, nodes);
    }
    return nodes;
  }

  private decide(node: UnitNode, ifTrue: Guard, ifFalse: Guard): Guard {
    if (ifTrue === ifFalse) return ifTrue;
    const key = `${node.id},${ifTrue.id},${ifFalse.id}`;
    let guard = this.decisions.get(key);
    if (!guard) {
      guard = { id: this.decisions.size + 2, decision: { node, ifTrue, ifFalse } };
      this.decisions.set(key, guard);
    }
    return guard;
  }
}
