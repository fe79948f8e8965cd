// What a state of the DFA holds, and where one unit takes it.
//
// In the textbook a state is a set of NFA nodes, and the longest match wins. A JavaScript regex takes the first match
// in its order of backtracking, so `a|ab` matches only the `a` of `ab`. To give that answer, a state is a list of
// threads in the order of backtracking, and a match drops all threads behind it (Cox, "Regular expression matching:
// the virtual machine approach", 2009).
//
// A match whose guard is still undecided stays in the list, and counts the units read since it ended: its delay. The
// state that finally reports it tells the lexer to give those units back.
import { contains } from '../characters/char-set';
import type { Matching } from '../syntax/lex/spec';
import type { Budget } from './budget';
import { Closures, NO_UNIT } from './closures';
import { ALWAYS, type Guard, Guards, NEVER } from './guards';
import type { AcceptNode, Label, Nfa, NfaNode, UnitNode } from './nfa';

/** A rule in the NFA. */
export interface RuleEntry {
  rule: number;
  node: NfaNode;
  /** A longer delay shows that a lookahead is in a loop, so that the delay has no bound. */
  maxDelay: number;
  /** Every match has the same length, so a delay need not be counted past 1. */
  hasKnownLength: boolean;
  /** The pattern tests for the end of input. There it may match nothing, which flex allows no other rule. */
  mentionsEnd: boolean;
}

/** One way in which a rule may yet match. At an accepting node, it is a match that waits for its guard. */
export interface Thread {
  entry: RuleEntry;
  node: UnitNode | AcceptNode;
  guard: Guard;
  /** The units read since the match ended. */
  delay: number;
}

/** A state of the DFA. */
export interface Subset {
  /** In order of priority. Whatever any of them goes on to match beats every match reported so far. */
  threads: Thread[];
  /** The match that became certain on the way into the state. */
  match?: Thread;
}

function isCertain({ node, guard }: Thread): boolean {
  return guard === ALWAYS && node.kind === 'accept';
}

function isLonger(a: Thread, b: Thread): boolean {
  return a.delay < b.delay || (a.delay === b.delay && a.entry.rule < b.entry.rule);
}

/** Runs all the threads of an NFA in step. */
export class Simulation {
  private readonly matching: Matching;
  private readonly budget: Budget;
  private readonly guards: Guards;
  private readonly closures: Closures;
  private readonly wordLabels: Label[];
  private readonly atEnd: Guard;
  /** For each node, the condition under which earlier threads of the current pass have reached it. */
  private readonly covered: Guard[];
  /** These hold the last pass that touched each node and each label, so that nothing needs clearing between passes. */
  private readonly coveredInPass: Int32Array;
  private readonly labelSeenInPass: Int32Array;
  /** Counts the calls of `start`, `labelsOf` and `step`. */
  private pass = 0;

  constructor(nfa: Nfa, matching: Matching, budget: Budget) {
    this.matching = matching;
    this.budget = budget;
    this.guards = new Guards(budget);
    this.closures = new Closures(this.guards, budget);
    this.wordLabels = [...nfa.wordLabels];
    this.atEnd = this.guards.not(this.guards.matchesFrom(nfa.anyUnit));
    this.covered = new Array(nfa.size).fill(NEVER);
    this.coveredInPass = new Int32Array(nfa.size);
    this.labelSeenInPass = new Int32Array(nfa.labels.length);
  }

  /** The start state for some rules. It reports no match: an empty match is reported by the first step. */
  start(entries: RuleEntry[]): Subset {
    const threads: Thread[] = [];
    this.pass++;
    for (const entry of entries) {
      this.budget.rule = entry.rule;
      this.follow(threads, entry, entry.node, ALWAYS, NO_UNIT);
    }
    if (this.matching === 'longest') return { threads: this.withoutEmptyMatches(threads) };
    if (this.matching === 'longest-rule') return { threads: this.dropBeatenWithinRules(threads) };
    const certain = threads.findIndex(isCertain);
    return { threads: certain < 0 ? threads : threads.slice(0, certain + 1) };
  }

  /** The labels that decide where the threads go next. */
  labelsOf(threads: Thread[]): Label[] {
    const labels = this.wordLabels.slice();
    this.pass++;
    for (let i = 0; i < threads.length; i++) {
      const { node, guard } = threads[i];
      if (node.kind === 'unit') this.addLabel(labels, node.label);
      if (guard !== ALWAYS) for (const { label } of this.guards.nodesOf(guard)) this.addLabel(labels, label);
    }
    return labels;
  }

  /** The state after reading a unit. */
  step(threads: Thread[], unit: number): Subset {
    const next: Thread[] = [];
    // Skipping a thread costs far less than following one.
    this.budget.spendUnattributed(threads.length >> 2);
    this.pass++;
    for (let i = 0; i < threads.length; i++) {
      const { entry, node, guard, delay } = threads[i];
      if (node.kind === 'unit' && !contains(node.label.set, unit)) continue;
      this.budget.rule = entry.rule;
      const rest = guard === ALWAYS ? guard : this.closures.advance(guard, unit);
      if (rest === NEVER) continue;
      if (node.kind === 'unit') {
        this.follow(next, entry, node.next, rest, unit);
      } else if (this.matching === 'longest' || this.cover(node, rest)) {
        this.budget.spend(1);
        if (delay > entry.maxDelay) throw this.budget.overflow('delay');
        next.push({ entry, node, guard: rest, delay: entry.hasKnownLength ? 1 : delay + 1 });
      }
    }
    if (this.matching === 'first') return this.reportFirst(next);
    if (this.matching === 'longest-rule') return this.reportLongest(this.dropBeatenWithinRules(next));
    // In flex's matching the order of threads has no meaning. Sorting them makes equal sets into the same state.
    return this.reportLongest(
      next.sort((a, b) => a.node.id - b.node.id || a.delay - b.delay || a.guard.id - b.guard.id),
    );
  }

  private addLabel(labels: Label[], label: Label): void {
    if (this.labelSeenInPass[label.id] === this.pass) return;
    this.labelSeenInPass[label.id] = this.pass;
    labels.push(label);
  }

  /** Adds a thread for each member of a node's closure. */
  private follow(threads: Thread[], entry: RuleEntry, from: NfaNode, guard: Guard, previous: number): void {
    const members = this.closures.from(from, previous);
    this.budget.spend(members.length);
    for (let i = 0; i < members.length; i++) {
      const { node, guard: added } = members[i];
      const both = guard === ALWAYS ? added : this.guards.and(guard, added);
      if (this.cover(node, both)) threads.push({ entry, node, guard: both, delay: 0 });
    }
  }

  /** Notes that a thread reaches the node. Returns false if earlier threads do so whenever this one does. */
  private cover({ id }: NfaNode, guard: Guard): boolean {
    const before = this.coveredInPass[id] === this.pass ? this.covered[id] : NEVER;
    this.covered[id] = before === NEVER ? guard : this.guards.or(before, guard);
    this.coveredInPass[id] = this.pass;
    return this.covered[id] !== before;
  }

  private withoutEmptyMatches(threads: Thread[]): Thread[] {
    const matchesAtEnd = ({ entry, guard }: Thread) =>
      entry.mentionsEnd && this.closures.advance(guard, NO_UNIT) === ALWAYS;
    return threads.flatMap((thread) => {
      if (thread.node.kind === 'unit') return [thread];
      return matchesAtEnd(thread) ? [{ ...thread, guard: this.atEnd }] : [];
    });
  }

  /** Where each rule offers its own first match, a thread lives only if no match ahead of it in that rule holds. */
  private dropBeatenWithinRules(threads: Thread[]): Thread[] {
    const kept: Thread[] = [];
    let unbeaten = ALWAYS;
    for (let i = 0; i < threads.length; i++) {
      const thread = threads[i];
      if (i > 0 && thread.entry !== threads[i - 1].entry) unbeaten = ALWAYS;
      if (unbeaten !== ALWAYS) thread.guard = this.guards.and(unbeaten, thread.guard);
      if (thread.guard === NEVER) continue;
      kept.push(thread);
      if (thread.node.kind === 'accept') unbeaten = this.guards.choose(thread.guard, NEVER, unbeaten);
    }
    return kept;
  }

  private reportFirst(threads: Thread[]): Subset {
    const certain = threads.findIndex(isCertain);
    if (certain < 0) return { threads, match: undefined };
    return { threads: threads.slice(0, certain), match: threads[certain] };
  }

  private reportLongest(threads: Thread[]): Subset {
    let match: Thread | undefined;
    for (let i = 0; i < threads.length; i++) {
      if (isCertain(threads[i]) && (!match || isLonger(threads[i], match))) match = threads[i];
    }
    if (!match) return { threads, match };
    const best = match;
    return { threads: threads.filter((thread) => thread.node.kind === 'unit' || isLonger(thread, best)), match };
  }
}
