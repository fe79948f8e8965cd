// The worklist of subset construction: it numbers each new state, and computes the row of each in turn.
//
// Following every class out of every state would be slow in a lexer with hundreds of keywords. Most of its states have
// a narrow thread, which reads just one class such as a keyword's next letter, beside a broad thread for identifiers.
// So states with the same broad threads share one row, and each works out only the classes of its narrow threads.
import type { Alphabet, Grouping } from './alphabet';
import type { Budget } from './budget';
import { ALWAYS } from './guards';
import { DEAD_STATE } from './scanner';
import type { Simulation, Subset, Thread } from './threads';

/** Where some broad threads go by themselves. */
interface SharedRow {
  grouping: Grouping;
  /** The next state for each group of classes, or -1 until some state needs it. */
  targets: number[];
  cells?: Int32Array;
}

interface Row {
  shared: SharedRow;
  /** The classes that the state's narrow threads read. */
  ownClasses: number[];
  /** The targets of `ownClasses`, then those that it takes from `shared`. */
  successors: number[];
}

function keyOf(threads: Thread[], match: Thread | undefined): string {
  let key = match ? `${match.node.id}-${match.delay}` : '';
  for (let i = 0; i < threads.length; i++) {
    const { node, guard, delay } = threads[i];
    key += guard !== ALWAYS || delay > 0 ? `,${node.id}?${guard.id}-${delay}` : `,${node.id}`;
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
  private readonly simulation: Simulation;
  private readonly alphabet: Alphabet;
  private readonly budget: Budget;
  private readonly maxStates: number;

  constructor(simulation: Simulation, alphabet: Alphabet, budget: Budget, maxStates: number) {
    this.simulation = simulation;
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
    const { alphabet, simulation } = this;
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
        successors.push(this.numberOf(simulation.step(threads, alphabet.samples[classes[0]])));
      }
    }

    const shared = this.sharedRowOf(broad);
    const { grouping, targets } = shared;
    for (let group = 0; group < targets.length; group++) {
      if (coversGroup(ownClasses, grouping, group)) continue;
      if (targets[group] < 0) targets[group] = this.numberOf(simulation.step(broad, grouping.samples[group]));
      successors.push(targets[group]);
    }
    return { shared, ownClasses, successors };
  }

  private sharedRowOf(broad: Thread[]): SharedRow {
    const key = keyOf(broad, undefined);
    let row = this.sharedRows.get(key);
    if (!row) {
      const grouping = this.alphabet.groupBy(this.simulation.labelsOf(broad));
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
