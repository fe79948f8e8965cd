// Shrinks a DFA's table in both directions: states that behave alike become one row, and then classes that every state
// treats alike become one column. The table ships in each parser, so its size matters.
import type { RawDfa } from './determinize';
import { equivalentStates } from './equivalent-states';
import { END_CLASS, type Scanner } from './scanner';

/** The table of a `Scanner`, with `starts` and `keptApart` still in the form that a `RawDfa` has. */
export type MinimalDfa = Omit<Scanner, 'starts' | 'fallbacks' | 'heads'> & Pick<RawDfa, 'starts' | 'keptApart'>;

/** The states or classes that remain, each standing for all that are equivalent to it. */
interface Merge {
  kept: number[];
  /** For each old number, its index in `kept`. */
  numberOf: Int32Array;
}

/** Keeps the first state of each block, so the dead state stays first. */
function mergeStates(dfa: RawDfa): Merge {
  const blockOf = equivalentStates(dfa);
  const numberOfBlock = new Int32Array(blockOf.length).fill(-1);
  const kept: number[] = [];
  const numberOf = blockOf.map((block, state) => {
    if (numberOfBlock[block] < 0) numberOfBlock[block] = kept.push(state) - 1;
    return numberOfBlock[block];
  });
  return { kept, numberOf };
}

function mergeClasses({ transitions, classCount, keptApart }: RawDfa, states: Merge): Merge {
  // Classes merge only if they have the same marks, which say which of the sets to keep apart they belong to.
  const marks = new Array<string>(classCount).fill('');
  marks[END_CLASS] = 'end';
  keptApart.forEach((classes, mark) => {
    for (const member of classes) marks[member] += `${mark},`;
  });
  const alike = (a: number, b: number): boolean => {
    const { kept, numberOf } = states;
    for (let i = 0; i < kept.length; i++) {
      const row = kept[i] * classCount;
      if (numberOf[transitions[row + a]] !== numberOf[transitions[row + b]]) return false;
    }
    return true;
  };

  const kept: number[] = [];
  const numberOf = new Int32Array(classCount);
  for (let member = 0; member < classCount; member++) {
    const equal = kept.findIndex((other) => marks[other] === marks[member] && alike(other, member));
    numberOf[member] = equal < 0 ? kept.push(member) - 1 : equal;
  }
  return { kept, numberOf };
}

function mergeTransitions({ transitions, classCount }: RawDfa, states: Merge, classes: number[]): Int32Array {
  const { kept, numberOf } = states;
  const merged = new Int32Array(kept.length * classes.length);
  let cell = 0;
  for (let state = 0; state < kept.length; state++) {
    const row = kept[state] * classCount;
    for (let i = 0; i < classes.length; i++) merged[cell++] = numberOf[transitions[row + classes[i]]];
  }
  return merged;
}

/** Merges the states that behave alike, and then the classes. */
export function minimize(dfa: RawDfa): MinimalDfa {
  const states = mergeStates(dfa);
  const classes = mergeClasses(dfa, states);
  const rangeStarts: number[] = [];
  const rangeClasses: number[] = [];
  dfa.rangeStarts.forEach((start, range) => {
    const merged = classes.numberOf[dfa.rangeClasses[range]];
    if (merged === rangeClasses[rangeClasses.length - 1]) return;
    rangeStarts.push(start);
    rangeClasses.push(merged);
  });
  return {
    classCount: classes.kept.length,
    rangeStarts,
    rangeClasses,
    stateCount: states.kept.length,
    transitions: mergeTransitions(dfa, states, classes.kept),
    acceptedRule: new Int32Array(states.kept.map((state) => dfa.acceptedRule[state])),
    lookahead: new Int32Array(states.kept.map((state) => dfa.lookahead[state])),
    starts: dfa.starts.map((state) => states.numberOf[state]),
    keptApart: dfa.keptApart.map((set) =>
      [...new Set(set.map((member) => classes.numberOf[member]))].sort((a, b) => a - b),
    ),
  };
}
