// Epsilon closures: the nodes that an NFA can reach from a node without reading. Two things differ from the textbook.
// A closure is a list, in the order that a backtracking regex would try its members. And an assertion on the way is
// not decided yet, since it depends on input still to come, so it becomes a guard on the members behind it.
import { contains, UNIT_LIMIT } from '../characters/char-set';
import type { Budget } from './budget';
import { ALWAYS, type Guard, type Guards, NEVER } from './guards';
import type { AcceptNode, NfaNode, UnitNode } from './nfa';

/** Stands for the unit before a token's start, and for the one after the end of input. It is in no set. */
export const NO_UNIT = -1;

/** A node that reads a unit or accepts. It is reached only if the guard holds. */
export interface ClosureMember {
  node: UnitNode | AcceptNode;
  guard: Guard;
}

/** Computes and remembers closures, and advances guards over the input. */
export class Closures {
  private readonly guards: Guards;
  private readonly budget: Budget;
  /** By node, for closures that do not depend on the unit before them. */
  private readonly fixed = new Map<NfaNode, ClosureMember[]>();
  /** By node and previous unit, for closures that pass an assertion such as `\b`. */
  private readonly byPrevious = new Map<number, ClosureMember[]>();
  private readonly advanced = new Map<number, Guard>();

  constructor(guards: Guards, budget: Budget) {
    this.guards = guards;
    this.budget = budget;
  }

  /** The closure of `node`, at a place where the last unit read was `previous`. */
  from(node: NfaNode, previous: number): ClosureMember[] {
    if (node.kind === 'unit' || node.kind === 'accept') return [{ node, guard: ALWAYS }];
    return this.fixed.get(node) ?? this.byPrevious.get(keyOf(node.id, previous)) ?? this.search(node, previous);
  }

  /** What is left of the guard once `unit` is read. */
  advance(guard: Guard, unit: number): Guard {
    if (!guard.decision) return guard;
    const key = keyOf(guard.id, unit);
    let result = this.advanced.get(key);
    if (!result) {
      this.budget.spend(1);
      const { node, ifTrue, ifFalse } = guard.decision;
      const rest = contains(node.label.set, unit) ? this.matchesFrom(node.next, unit) : NEVER;
      result = this.guards.choose(rest, this.advance(ifTrue, unit), this.advance(ifFalse, unit));
      this.advanced.set(key, result);
    }
    return result;
  }

  /** The guard that says that the body of a lookahead matches from `node` on. */
  private matchesFrom(node: NfaNode, previous: number): Guard {
    const { guards } = this;
    let result = NEVER;
    for (const { node: stop, guard } of this.from(node, previous)) {
      result = guards.or(result, stop.kind === 'accept' ? guard : guards.and(guard, guards.matchesFrom(stop)));
    }
    return result;
  }

  private search(root: NfaNode, previous: number): ClosureMember[] {
    const { guards } = this;
    const members: ClosureMember[] = [];
    const covered = new Map<number, Guard>();
    let hasAssertion = false;
    // An iteration that begins during this search has read nothing, so its `leave` node rejects the path. One flag is
    // enough for nested loops, because such a path never gets out of the innermost.
    const pending = [{ node: root, guard: ALWAYS, inEmptyIteration: false }];
    for (let path = pending.pop(); path; path = pending.pop()) {
      const { node, guard, inEmptyIteration } = path;
      this.budget.spend(1);
      // A node is visited again only if this path's guard allows some input that the earlier paths did not.
      const key = 2 * node.id + (inEmptyIteration ? 1 : 0);
      const before = covered.get(key) ?? NEVER;
      const after = guards.or(before, guard);
      if (after === before) continue;
      covered.set(key, after);

      if (node.kind === 'unit' || node.kind === 'accept') {
        members.push({ node, guard });
      } else if (node.kind === 'split') {
        for (let i = node.ways.length - 1; i >= 0; i--) pending.push({ node: node.ways[i], guard, inEmptyIteration });
      } else if (node.kind === 'enter') {
        pending.push({ node: node.next, guard, inEmptyIteration: true });
      } else if (node.kind === 'leave') {
        if (!inEmptyIteration) pending.push({ node: node.next, guard, inEmptyIteration });
      } else {
        hasAssertion = true;
        pending.push({ node: node.next, guard: guards.and(guard, this.assertion(node, previous)), inEmptyIteration });
      }
    }
    if (hasAssertion) this.byPrevious.set(keyOf(root.id, previous), members);
    else this.fixed.set(root, members);
    return members;
  }

  private assertion(node: NfaNode, previous: number): Guard {
    const { guards } = this;
    if (node.kind === 'boundary') {
      const wordNext = guards.matchesFrom(node.word);
      return contains(node.word.label.set, previous) === node.negate ? wordNext : guards.not(wordNext);
    }
    if (node.kind === 'lookahead') {
      const matches = this.matchesFrom(node.body, previous);
      return node.negate ? guards.not(matches) : matches;
    }
    return previous === NO_UNIT ? ALWAYS : NEVER;
  }
}

function keyOf(id: number, unit: number): number {
  return id * (UNIT_LIMIT + 1) + unit + 1;
}
