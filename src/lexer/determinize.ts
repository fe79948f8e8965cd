// Subset construction (Rabin and Scott, 1959): a state of the DFA stands for all that the NFA could be doing at once.
// This file sets it up. `threads.ts` says what a state holds and where a unit takes it, and `subsets.ts` finds and
// numbers the states.
import type { CharSet } from '../characters/char-set';
import type { Matching } from '../syntax/lex/spec';
import { Alphabet } from './alphabet';
import { Budget } from './budget';
import { Nfa, type NfaNode } from './nfa';
import { fixedLength, hasPart, type Pattern, splitByLength } from './pattern';
import { Subsets } from './subsets';
import { type RuleEntry, Simulation } from './threads';

/** A typical lexer has about one state for each NFA node. These limits leave ample room, yet stop a blow-up early. */
const SPARE_STATES = 5000;
const STATES_PER_NODE = 2;
const SPARE_STEPS = 1_000_000;
const STEPS_PER_NODE = 50;
const MAX_TRANSITIONS = 2 ** 23;

export interface DfaRule {
  rule: number;
  pattern: Pattern;
  /** The trailing context: what must follow the pattern, but is no part of the token. */
  context?: Pattern;
  /** The NFA nodes in its lookaheads. A lookahead that reads more units than this is in a loop. */
  lookaheadSize: number;
  /** Every match has the same length, so the DFA need not count the units that it reads past the end of one. */
  hasKnownLength?: boolean;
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
  /** The start state for each list of rules. */
  starts: number[];
  /** The classes of each of the `setsToKeepApart`. */
  keptApart: number[][];
}

/** The nodes after a rule's pattern. A context of fixed lengths gets an accepting node for each, which records it. */
function addEnding(nfa: Nfa, context: Pattern | undefined): NfaNode {
  if (!context) return nfa.accept(0);
  const fixed = splitByLength(context);
  if (!fixed) return nfa.add(context, nfa.accept(0));
  return nfa.split(fixed.map((part) => nfa.add(part, nfa.accept(fixedLength(part) as number))));
}

/**
 * Builds a DFA with a start state for each list of rule numbers. Numbers that are not among `rules` are ignored. No
 * class lies partly inside one of the `setsToKeepApart`. Throws an `Overflow` if the DFA passes a limit.
 */
export function determinize(
  rules: DfaRule[],
  ruleLists: number[][],
  matching: Matching,
  setsToKeepApart: CharSet[] = [],
): RawDfa {
  const nfa = new Nfa();
  const entries: RuleEntry[] = [];
  for (const { rule, pattern, context, lookaheadSize, hasKnownLength = false } of rules) {
    const node = nfa.add(pattern, addEnding(nfa, context));
    const mentionsEnd = matching === 'longest' && hasPart(pattern, ({ kind }) => kind === 'end');
    entries[rule] = { rule, node, maxDelay: lookaheadSize + 1, hasKnownLength, mentionsEnd };
  }
  const labelsToKeepApart = setsToKeepApart.map((set) => nfa.label(set));
  const alphabet = new Alphabet(nfa.labels);
  const classCount = alphabet.samples.length;
  const maxStates = Math.min(SPARE_STATES + STATES_PER_NODE * nfa.size, MAX_TRANSITIONS / classCount);
  const budget = new Budget(SPARE_STEPS + STEPS_PER_NODE * nfa.size, entries.length);
  const simulation = new Simulation(nfa, matching, budget);

  const subsets = new Subsets(simulation, alphabet, budget, maxStates);
  const starts = ruleLists.map((list) =>
    subsets.numberOf(simulation.start(list.map((rule) => entries[rule]).filter(Boolean))),
  );
  const { transitions, successors } = subsets.explore();
  return {
    rangeStarts: alphabet.rangeStarts,
    rangeClasses: alphabet.rangeClasses,
    classCount,
    transitions,
    successors,
    acceptedRule: subsets.states.map(({ match }) => (match ? match.entry.rule : -1)),
    lookahead: subsets.states.map(({ match }) =>
      match?.node.kind === 'accept' ? match.delay + match.node.context : 0,
    ),
    starts,
    keptApart: labelsToKeepApart.map((label) => alphabet.classesOf(label)),
  };
}
