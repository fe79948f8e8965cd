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
  /** A match that waits longer than this for its lookaheads could wait for ever. */
  maxAge: number;
  /** The match's length is known without counting, so all ages from 1 up are alike. */
  ageless: boolean;
  /** It mentions the end of input, and so may be empty there even in flex's matching. */
  seeksEnd: boolean;
}

/** One way in which a rule may yet match. At an accepting node, it is a match that waits for its guard. */
export interface Thread {
  entry: RuleEntry;
  node: UnitNode | AcceptNode;
  guard: Guard;
  /** The units read since the match ended. */
  age: number;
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
  return a.age < b.age || (a.age === b.age && a.entry.rule < b.entry.rule);
}

/**
 * Runs all threads in step. Keeping them in a backtracking regex's order, and dropping those behind a match, gives
 * that regex's answer (Cox, "Regular expression matching: the virtual machine approach", 2009).
 */
export class Stepper {
  private readonly matching: Matching;
  private readonly budget: Budget;
  private readonly guards: Guards;
  private readonly closures: Closures;
  private readonly alwaysRelevant: Label[];
  private readonly atEnd: Guard;
  /** For each node, when earlier threads of this step reach it. Valid where `coveredIn` is the current step. */
  private readonly covered: Guard[];
  private readonly coveredIn: Int32Array;
  private readonly labelSeenIn: Int32Array;
  private stamp = 0;

  constructor(nfa: Nfa, matching: Matching, budget: Budget) {
    this.matching = matching;
    this.budget = budget;
    this.guards = new Guards(budget);
    this.closures = new Closures(this.guards, budget);
    this.alwaysRelevant = [...nfa.wordLabels];
    this.atEnd = this.guards.not(this.guards.matchesFrom(nfa.anyUnit));
    this.covered = new Array(nfa.size).fill(NEVER);
    this.coveredIn = new Int32Array(nfa.size);
    this.labelSeenIn = new Int32Array(nfa.labels.length);
  }

  /** A start state reports nothing: its empty matches wait for the first step. */
  start(entries: RuleEntry[]): Subset {
    const threads: Thread[] = [];
    this.stamp++;
    for (const entry of entries) {
      this.budget.rule = entry.rule;
      this.follow(threads, entry, entry.node, ALWAYS, NO_UNIT);
    }
    if (this.matching === 'longest') return { threads: this.withoutEmptyMatches(threads) };
    if (this.matching === 'longest-rule') return { threads: this.yieldWithinRules(threads) };
    const certain = threads.findIndex(isCertain);
    return { threads: certain < 0 ? threads : threads.slice(0, certain + 1) };
  }

  /** The labels that decide where the threads go next. */
  labelsOf(threads: Thread[]): Label[] {
    const labels = this.alwaysRelevant.slice();
    this.stamp++;
    for (let i = 0; i < threads.length; i++) {
      const { node, guard } = threads[i];
      if (node.kind === 'unit') this.addLabel(labels, node.label);
      if (guard !== ALWAYS) for (const { label } of this.guards.nodesOf(guard)) this.addLabel(labels, label);
    }
    return labels;
  }

  step(threads: Thread[], unit: number): Subset {
    const next: Thread[] = [];
    // Passing over a thread costs far less than following one.
    this.budget.spendInCommon(threads.length >> 2);
    this.stamp++;
    for (let i = 0; i < threads.length; i++) {
      const { entry, node, guard, age } = threads[i];
      if (node.kind === 'unit' && !contains(node.label.set, unit)) continue;
      this.budget.rule = entry.rule;
      const rest = guard === ALWAYS ? guard : this.closures.advance(guard, unit);
      if (rest === NEVER) continue;
      if (node.kind === 'unit') {
        this.follow(next, entry, node.next, rest, unit);
      } else if (this.matching === 'longest' || this.claim(node, rest)) {
        this.budget.spend(1);
        if (age > entry.maxAge) throw this.budget.overflow('distance');
        next.push({ entry, node, guard: rest, age: entry.ageless ? 1 : age + 1 });
      }
    }
    if (this.matching === 'first') return this.reportFirst(next);
    if (this.matching === 'longest-rule') return this.reportLongest(this.yieldWithinRules(next));
    // Order means nothing to flex's matching, and a fixed one keeps equal sets of threads equal.
    return this.reportLongest(next.sort((a, b) => a.node.id - b.node.id || a.age - b.age || a.guard.id - b.guard.id));
  }

  private addLabel(labels: Label[], label: Label): void {
    if (this.labelSeenIn[label.id] === this.stamp) return;
    this.labelSeenIn[label.id] = this.stamp;
    labels.push(label);
  }

  private follow(threads: Thread[], entry: RuleEntry, from: NfaNode, guard: Guard, previous: number): void {
    const stops = this.closures.from(from, previous);
    this.budget.spend(stops.length);
    for (let i = 0; i < stops.length; i++) {
      const { node, guard: added } = stops[i];
      const both = guard === ALWAYS ? added : this.guards.and(guard, added);
      if (this.claim(node, both)) threads.push({ entry, node, guard: both, age: 0 });
    }
  }

  /** Whether a thread at the node can do something that the threads ahead of it cannot. */
  private claim({ id }: NfaNode, guard: Guard): boolean {
    const before = this.coveredIn[id] === this.stamp ? this.covered[id] : NEVER;
    this.covered[id] = before === NEVER ? guard : this.guards.or(before, guard);
    this.coveredIn[id] = this.stamp;
    return this.covered[id] !== before;
  }

  private withoutEmptyMatches(threads: Thread[]): Thread[] {
    const matchesAtEnd = ({ entry, guard }: Thread) =>
      entry.seeksEnd && this.closures.advance(guard, NO_UNIT) === ALWAYS;
    return threads.flatMap((thread) => {
      if (thread.node.kind === 'unit') return [thread];
      return matchesAtEnd(thread) ? [{ ...thread, guard: this.atEnd }] : [];
    });
  }

  /** Lets a thread live only if no match ahead of it in its own rule holds. */
  private yieldWithinRules(threads: Thread[]): Thread[] {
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
