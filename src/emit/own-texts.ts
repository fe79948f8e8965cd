// A rule such as `[-+*/] return yytext` gives one of a few tokens. If the DFA has a state for each of their texts, that
// state tells the token, and the action need not run.
import { ERROR_SYMBOL } from '../grammar/grammar';
import { DEAD_STATE, rowOf, type Scanner, startStates } from '../lexer/scanner';
import type { TokenIds } from './lexer-actions';

function classOf({ rangeStarts, rangeClasses }: Scanner, unit: number): number {
  return rangeClasses[rangeStarts.findLastIndex((start) => start <= unit)];
}

/** Whether a text is a whole match of one of `rules`, by a path without a loop. Only then are the rule's texts few. */
function isFixedMatch(scanner: Scanner, start: number, text: string, rules: Set<number>): boolean {
  const { acceptedRule, lookahead } = scanner;
  let state = start;
  for (let at = 0; at < text.length && state !== DEAD_STATE; at++) {
    state = rowOf(scanner, state)[classOf(scanner, text.charCodeAt(at))];
    if (state !== DEAD_STATE && rowOf(scanner, state).includes(state) && rules.has(acceptedRule[state])) return false;
  }
  const accepts = (each: number, past: number) => rules.has(acceptedRule[each]) && lookahead[each] === past;
  return accepts(state, 0) || rowOf(scanner, state).some((next) => accepts(next, 1));
}

/** The same DFA with a class for each of these code units alone. */
function withOwnClasses(scanner: Scanner, units: number[]): Scanner {
  const bounds = new Set([...scanner.rangeStarts, ...units, ...units.map((unit) => unit + 1)]);
  const rangeStarts = [...bounds].filter((start) => start <= 0xffff).sort((a, b) => a - b);
  const rangeClasses = rangeStarts.map((start) => classOf(scanner, start));
  const origins = Array.from({ length: scanner.classCount }, (_, id) => id);
  for (const unit of units) {
    const range = rangeStarts.indexOf(unit);
    const shared = rangeClasses[range];
    if (rangeClasses.some((id, other) => id === shared && other !== range))
      rangeClasses[range] = origins.push(shared) - 1;
  }
  const transitions = new Int32Array(scanner.stateCount * origins.length);
  for (let state = 0, cell = 0; state < scanner.stateCount; state++) {
    for (const origin of origins) transitions[cell++] = scanner.transitions[state * scanner.classCount + origin];
  }
  const fallbacks = scanner.fallbacks.map((fallback) => ({
    ...fallback,
    firstClasses: [...origins.keys()].filter((id) => fallback.firstClasses.includes(origins[id])),
  }));
  return { ...scanner, rangeStarts, rangeClasses, classCount: origins.length, transitions, fallbacks };
}

/** Copies the path of each text, so that the state at its end is reached by that text alone. */
function withOwnStates(scanner: Scanner, textsByStart: Map<number, [string, number][]>, rules: Set<number>) {
  const rows = Array.from({ length: scanner.stateCount }, (_, state) => rowOf(scanner, state));
  const origins = [...rows.keys()];
  const tokens = rows.map(() => 0);
  const copyOf = (state: number) => {
    origins.push(origins[state]);
    tokens.push(0);
    return rows.push(rows[state].slice()) - 1;
  };
  const accepts = (state: number, past: number) =>
    rules.has(scanner.acceptedRule[origins[state]]) && scanner.lookahead[origins[state]] === past;
  const starts = new Map([...textsByStart.keys()].map((start) => [start, copyOf(start)]));
  const ends = [...textsByStart].flatMap(([start, texts]) =>
    texts.map(([text, id]) => {
      let state = starts.get(start) as number;
      for (let at = 0; at < text.length; at++) {
        const column = classOf(scanner, text.charCodeAt(at));
        if (rows[state][column] < scanner.stateCount) rows[state][column] = copyOf(rows[state][column]);
        state = rows[state][column];
      }
      return [state, id];
    }),
  );
  for (const [state, id] of ends) {
    if (accepts(state, 0)) tokens[state] = id;
    // A rule that ends in a word boundary accepts one character later.
    for (const next of new Set(rows[state].filter((each) => accepts(each, 1)))) {
      const late = next < scanner.stateCount ? copyOf(next) : next;
      tokens[late] = id;
      rows[state] = rows[state].map((each) => (each === next ? late : each));
    }
  }
  const transitions = new Int32Array(rows.length * scanner.classCount);
  for (const [state, row] of rows.entries()) transitions.set(row, state * scanner.classCount);
  const moved = (state: number) => starts.get(state) ?? state;
  const refined: Scanner = {
    ...scanner,
    stateCount: rows.length,
    transitions,
    acceptedRule: Int32Array.from(origins, (state) => scanner.acceptedRule[state]),
    lookahead: Int32Array.from(origins, (state) => scanner.lookahead[state]),
    starts: scanner.starts.map(({ midLine, lineStart }) => ({ midLine: moved(midLine), lineStart: moved(lineStart) })),
  };
  return { scanner: refined, ownTexts: tokens };
}

/** A DFA that matches as `scanner` does, and for each of its states the token that `rules` give there, or 0. */
export function withOwnTexts(
  scanner: Scanner,
  rules: Set<number>,
  ids: TokenIds,
): { scanner: Scanner; ownTexts: number[] } {
  const names = rules.size ? [...ids].filter(([name, id]) => name && id > ERROR_SYMBOL) : [];
  const textsByStart = new Map<number, [string, number][]>();
  for (const start of new Set(startStates(scanner))) {
    const texts = names.filter(([name]) => isFixedMatch(scanner, start, name, rules));
    if (texts.length) textsByStart.set(start, texts);
  }
  if (!textsByStart.size) return { scanner, ownTexts: [] };
  const units = [...textsByStart.values()].flat().flatMap(([text]) => text.split('').map((unit) => unit.charCodeAt(0)));
  return withOwnStates(withOwnClasses(scanner, [...new Set(units)]), textsByStart, rules);
}
