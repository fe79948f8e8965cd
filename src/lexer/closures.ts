import { contains, UNIT_LIMIT } from '../characters/char-set';
import type { Budget } from './budget';
import { ALWAYS, type Guard, type Guards, NEVER } from './guards';
import type { AcceptNode, NfaNode, UnitNode } from './nfa';

/** Stands for the unit before a token's start, and for the one after the end of input. It is in no set. */
export const NO_UNIT = -1;

/** A node at which reading goes on or a match ends, if the guard holds. */
export interface Stop {
  node: UnitNode | AcceptNode;
  guard: Guard;
}

/** Follows the NFA's moves that read nothing, and moves guards along the input. */
export class Closures {
  private readonly guards: Guards;
  private readonly budget: Budget;
  /** By node, for closures that do not depend on the unit before them. */
  private readonly fixed = new Map<NfaNode, Stop[]>();
  private readonly byPrevious = new Map<number, Stop[]>();
  private readonly advanced = new Map<number, Guard>();

  constructor(guards: Guards, budget: Budget) {
    this.guards = guards;
    this.budget = budget;
  }

  /** The stops that `node` leads to just after the unit `previous`, in the order of a backtracking regex. */
  from(node: NfaNode, previous: number): Stop[] {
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

  private search(root: NfaNode, previous: number): Stop[] {
    const { guards } = this;
    const stops: Stop[] = [];
    const covered = new Map<number, Guard>();
    let looksAround = false;
    // One flag serves nested loops: a path cannot get out of a round that it entered here, so it is in the innermost.
    const pending = [{ node: root, guard: ALWAYS, inEmptyRound: false }];
    for (let path = pending.pop(); path; path = pending.pop()) {
      const { node, guard, inEmptyRound } = path;
      this.budget.spend(1);
      const key = 2 * node.id + (inEmptyRound ? 1 : 0);
      const before = covered.get(key) ?? NEVER;
      const after = guards.or(before, guard);
      if (after === before) continue;
      covered.set(key, after);

      if (node.kind === 'unit' || node.kind === 'accept') {
        stops.push({ node, guard });
      } else if (node.kind === 'split') {
        for (let i = node.ways.length - 1; i >= 0; i--) pending.push({ node: node.ways[i], guard, inEmptyRound });
      } else if (node.kind === 'enter') {
        pending.push({ node: node.next, guard, inEmptyRound: true });
      } else if (node.kind === 'leave') {
        if (!inEmptyRound) pending.push({ node: node.next, guard, inEmptyRound });
      } else {
        looksAround = true;
        pending.push({ node: node.next, guard: guards.and(guard, this.assertion(node, previous)), inEmptyRound });
      }
    }
    if (looksAround) this.byPrevious.set(keyOf(root.id, previous), stops);
    else this.fixed.set(root, stops);
    return stops;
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
