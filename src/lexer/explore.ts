// Questions that the checks ask about a finished scanner. The answers ignore the rules that run as a regex.
import { DEAD_STATE, END_CLASS, type Scanner } from './scanner';

/** The characters that examples prefer, as bounds of ranges. */
const READABLE = [
  [0x61, 0x7b],
  [0x21, 0x7f],
  [0x20, 0x21],
  [0x0a, 0x0b],
  [0, 0x10000],
];

export function nextState({ transitions, classCount }: Scanner, state: number, charClass: number): number {
  return transitions[state * classCount + charClass];
}

/** A character of each class, the most readable first, with the empty text for `END_CLASS`. */
export function classSamples(ranges: Pick<Scanner, 'rangeStarts' | 'rangeClasses'>): Map<number, string> {
  const { rangeStarts, rangeClasses } = ranges;
  const samples = new Map([[END_CLASS, '']]);
  for (const [first, end] of READABLE) {
    rangeClasses.forEach((charClass, range) => {
      const unit = Math.max(rangeStarts[range], first);
      const fits = unit < end && unit < (rangeStarts[range + 1] ?? end);
      if (fits && !samples.has(charClass)) samples.set(charClass, String.fromCharCode(unit));
    });
  }
  return samples;
}

/** Whether a match reported on entering one of the states can be final: some input from there has no later match. */
export function canKeepMatch(scanner: Scanner, states: number[]): boolean {
  const reached = new Set(states);
  for (const state of reached) {
    if (scanner.acceptedRule[nextState(scanner, state, END_CLASS)] < 0) return true;
    for (let charClass = END_CLASS + 1; charClass < scanner.classCount; charClass++) {
      const next = nextState(scanner, state, charClass);
      if (scanner.acceptedRule[next] < 0) reached.add(next);
    }
  }
  return false;
}

/** A shortest input that some rule matches. */
export function shortestInput(scanner: Scanner, start: number): string | undefined {
  const samples = classSamples(scanner);
  const inputs = new Map([[start, '']]);
  for (const [state, input] of inputs) {
    for (const [charClass, char] of samples) {
      const next = nextState(scanner, state, charClass);
      if (scanner.acceptedRule[next] >= 0) return input + char;
      if (!inputs.has(next)) inputs.set(next, input + char);
    }
  }
  return undefined;
}

/** The rule that wins at the start of the input, or -1. */
export function winningRule(scanner: Scanner, start: number, input: string): number {
  const { rangeStarts, rangeClasses, acceptedRule } = scanner;
  let rule = -1;
  for (let index = 0, state = start; index <= input.length && state !== DEAD_STATE; index++) {
    const unit = input.charCodeAt(index);
    const charClass = index < input.length ? rangeClasses[rangeStarts.findLastIndex((at) => at <= unit)] : END_CLASS;
    state = nextState(scanner, state, charClass);
    if (acceptedRule[state] >= 0) rule = acceptedRule[state];
  }
  return rule;
}
