import type { CharSet } from '../characters/char-set';
import type { Matching } from '../syntax/lex/spec';
import { Alphabet } from './alphabet';
import { Budget } from './budget';
import { Nfa, type NfaNode } from './nfa';
import { fixedLength, hasPart, type Pattern, splitByLength } from './pattern';
import { Subsets } from './subsets';
import { type RuleEntry, Stepper } from './threads';

/** A sound lexer has about one state for each node of its NFA. These leave it ample room, and stop a blow-up early. */
const SPARE_STATES = 5000;
const STATES_PER_NODE = 2;
const SPARE_STEPS = 1_000_000;
const STEPS_PER_NODE = 50;
const MAX_TRANSITIONS = 2 ** 23;

export interface DfaRule {
  rule: number;
  pattern: Pattern;
  /** Read after the pattern. If it splits into fixed lengths, it is given back as lookahead. */
  context?: Pattern;
  /** The most units that its lookaheads can take to settle, if there is a most. */
  lookaheadSize: number;
  /** A match may be reported with any end past its true one. */
  ageless?: boolean;
}

/** A DFA as subset construction leaves it. Its parts mean what they do in a `Scanner`. */
export interface RawDfa {
  rangeStarts: number[];
  rangeClasses: number[];
  classCount: number;
  transitions: Int32Array;
  /** For each state, the states in its row. */
  successors: number[][];
  acceptedRule: number[];
  lookahead: number[];
  /** For each list of rules. */
  starts: number[];
  /** For each marked set, its classes. */
  marked: number[][];
}

function addEnding(nfa: Nfa, context: Pattern | undefined): NfaNode {
  if (!context) return nfa.accept(0);
  const fixed = splitByLength(context);
  if (!fixed) return nfa.add(context, nfa.accept(0));
  return nfa.split(fixed.map((part) => nfa.add(part, nfa.accept(fixedLength(part) as number))));
}

/**
 * Subset construction, with a start state for each list of rule numbers. Numbers that are not among `rules` are
 * passed over. The classes also keep each of the `markedSets` apart. Throws an `Overflow` at its limits.
 */
export function determinize(
  rules: DfaRule[],
  ruleLists: number[][],
  matching: Matching,
  markedSets: CharSet[] = [],
): RawDfa {
  const nfa = new Nfa();
  const entries: RuleEntry[] = [];
  for (const { rule, pattern, context, lookaheadSize, ageless = false } of rules) {
    const node = nfa.add(pattern, addEnding(nfa, context));
    const seeksEnd = matching === 'longest' && hasPart(pattern, ({ kind }) => kind === 'end');
    entries[rule] = { rule, node, maxAge: lookaheadSize + 1, ageless, seeksEnd };
  }
  const markedLabels = markedSets.map((set) => nfa.label(set));
  const alphabet = new Alphabet(nfa.labels);
  const classCount = alphabet.samples.length;
  const maxStates = Math.min(SPARE_STATES + STATES_PER_NODE * nfa.size, MAX_TRANSITIONS / classCount);
  const budget = new Budget(SPARE_STEPS + STEPS_PER_NODE * nfa.size, entries.length);
  const stepper = new Stepper(nfa, matching, budget);

  const subsets = new Subsets(stepper, alphabet, budget, maxStates);
  const starts = ruleLists.map((list) =>
    subsets.numberOf(stepper.start(list.map((rule) => entries[rule]).filter(Boolean))),
  );
  const { transitions, successors } = subsets.explore();
  return {
    rangeStarts: alphabet.rangeStarts,
    rangeClasses: alphabet.rangeClasses,
    classCount,
    transitions,
    successors,
    acceptedRule: subsets.states.map(({ match }) => (match ? match.entry.rule : -1)),
    lookahead: subsets.states.map(({ match }) => (match?.node.kind === 'accept' ? match.age + match.node.context : 0)),
    starts,
    marked: markedLabels.map((label) => alphabet.classesOf(label)),
  };
}
