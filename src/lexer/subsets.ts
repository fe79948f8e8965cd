import type { Alphabet, Grouping } from './alphabet';
import type { Budget } from './budget';
import { ALWAYS } from './guards';
import { DEAD_STATE } from './scanner';
import type { Stepper, Subset, Thread } from './threads';

/**
 * Most states are one step along a keyword, beside a thread for identifiers. Such states share a row for their broad
 * threads, and each works out only the few classes that its other threads read.
 */
interface SharedRow {
  grouping: Grouping;
  /** For each group, or -1 until some state takes that way. */
  targets: number[];
  cells?: Int32Array;
}

interface Row {
  shared: SharedRow;
  ownClasses: number[];
  /** The targets of `ownClasses`, then those that it takes from `shared`. */
  successors: number[];
}

function keyOf(threads: Thread[], match: Thread | undefined): string {
  let key = match ? `${match.node.id}-${match.age}` : '';
  for (let i = 0; i < threads.length; i++) {
    const { node, guard, age } = threads[i];
    key += guard !== ALWAYS || age > 0 ? `,${node.id}?${guard.id}-${age}` : `,${node.id}`;
  }
  return key;
}

function coversGroup(classes: number[], { groupOf, sizes }: Grouping, group: number): boolean {
  return classes.length >= sizes[group] && classes.filter((each) => groupOf[each] === group).length === sizes[group];
}

/** The states of a DFA, numbered as they are found. */
export class Subsets {
  readonly states: Subset[] = [{ threads: [], match: undefined }];
  private readonly numbers = new Map([['', DEAD_STATE]]);
  private readonly sharedRows = new Map<string, SharedRow>();
  private readonly stepper: Stepper;
  private readonly alphabet: Alphabet;
  private readonly budget: Budget;
  private readonly maxStates: number;

  constructor(stepper: Stepper, alphabet: Alphabet, budget: Budget, maxStates: number) {
    this.stepper = stepper;
    this.alphabet = alphabet;
    this.budget = budget;
    this.maxStates = maxStates;
  }

  numberOf(subset: Subset): number {
    const key = keyOf(subset.threads, subset.match);
    let state = this.numbers.get(key);
    if (state === undefined) {
      if (this.states.length >= this.maxStates) throw this.budget.overflow('size');
      state = this.states.push(subset) - 1;
      this.numbers.set(key, state);
    }
    return state;
  }

  /** Finds all states that those numbered so far lead to. */
  explore(): { transitions: Int32Array; successors: number[][] } {
    const rows: Row[] = [];
    while (rows.length < this.states.length) rows.push(this.rowOf(this.states[rows.length].threads));

    const classCount = this.alphabet.samples.length;
    const transitions = new Int32Array(rows.length * classCount);
    rows.forEach(({ shared, ownClasses, successors }, state) => {
      shared.cells ??= spread(shared);
      transitions.set(shared.cells, state * classCount);
      for (let i = 0; i < ownClasses.length; i++) transitions[state * classCount + ownClasses[i]] = successors[i];
    });
    return { transitions, successors: rows.map((row) => row.successors) };
  }

  private rowOf(threads: Thread[]): Row {
    const { alphabet, stepper } = this;
    const broad: Thread[] = [];
    const ownClasses: number[] = [];
    const successors: number[] = [];
    for (let i = 0; i < threads.length; i++) {
      const { node } = threads[i];
      const classes = node.kind === 'unit' ? alphabet.classesOf(node.label) : undefined;
      if (classes?.length !== 1) {
        broad.push(threads[i]);
      } else if (!ownClasses.includes(classes[0])) {
        ownClasses.push(classes[0]);
        successors.push(this.numberOf(stepper.step(threads, alphabet.samples[classes[0]])));
      }
    }

    const shared = this.sharedRowOf(broad);
    const { grouping, targets } = shared;
    for (let group = 0; group < targets.length; group++) {
      if (coversGroup(ownClasses, grouping, group)) continue;
      if (targets[group] < 0) targets[group] = this.numberOf(stepper.step(broad, grouping.samples[group]));
      successors.push(targets[group]);
    }
    return { shared, ownClasses, successors };
  }

  private sharedRowOf(broad: Thread[]): SharedRow {
    const key = keyOf(broad, undefined);
    let row = this.sharedRows.get(key);
    if (!row) {
      const grouping = this.alphabet.groupBy(this.stepper.labelsOf(broad));
      row = { grouping, targets: grouping.sizes.map(() => -1), cells: undefined };
      this.sharedRows.set(key, row);
    }
    return row;
  }
}

function spread({ grouping: { groupOf }, targets }: SharedRow): Int32Array {
  const cells = new Int32Array(groupOf.length);
  for (let i = 0; i < cells.length; i++) cells[i] = targets[groupOf[i]];
  return cells;
}
