import { DIALECTS } from '../../src/dialect';
import type { Grammar, GrammarSymbol, Production } from '../../src/grammar/grammar';
import { buildAutomaton, buildTable } from '../../src/lr';

/** A grammar as plain data, which the tests give to zubr, jison and Bison alike. */
export interface Sketch {
  /** The first rule's left side is the start symbol. Rules with one left side are adjacent. */
  rules: { lhs: string; rhs: string[]; prec?: string }[];
  /** Weakest first, such as `['left', '+', '-']`. */
  levels: string[][];
  /** Further start symbols. */
  alsoStarts?: string[];
}

/** Reads `e: e + e | N; f: ;`, with precedence lines such as `left + -`. */
export function sketch(text: string, ...levels: string[]): Sketch {
  const words = (part: string) => part.split(/\s+/).filter(Boolean);
  const rules = text
    .split(';')
    .filter((block) => block.trim())
    .flatMap((block) => {
      const [lhs, alternatives] = block.split(':');
      return alternatives.split('|').map((alternative) => {
        const [rhs, prec] = alternative.split('%prec');
        return { lhs: lhs.trim(), rhs: words(rhs), prec: prec?.trim() };
      });
    });
  return { rules, levels: levels.map(words) };
}

/** Numbers a sketch as jison does. A rule's level is that of its leftmost operator, or of its last terminal. */
export function numbered(
  { rules, levels, alsoStarts = [] }: Sketch,
  levelFrom: 'leftmost' | 'last' = 'leftmost',
): Grammar {
  const span = { source: { name: 'sketch', text: '' }, start: 0, end: 0 };
  const precedences: Grammar['precedences'] = new Map();
  levels.forEach(([associativity, ...names], index) => {
    for (const name of names) precedences.set(name, { level: index + 1, associativity: associativity as 'left', span });
  });
  const nonterminals = new Set(['$accept', ...rules.map(({ lhs }) => lhs)]);
  const symbols: GrammarSymbol[] = [];
  const ids = new Map<string, number>();
  const idOf = (name: string): number => {
    if (!ids.has(name)) {
      ids.set(name, symbols.length);
      symbols.push({
        name,
        terminal: !nonterminals.has(name),
        span,
        productions: [],
        precedence: precedences.get(name),
      });
    }
    return ids.get(name) as number;
  };
  for (const name of ['$accept', '$end', 'error']) idOf(name);
  const accepting = (start: string) => ({ lhs: '$accept', rhs: [start, '$end'] });
  const all: Sketch['rules'] = [accepting(rules[0].lhs), ...rules, ...alsoStarts.map(accepting)];
  const productions = all.map(({ lhs, rhs, prec }, id): Production => {
    symbols[idOf(lhs)].productions.push(id);
    const terminals = rhs.filter((name) => !nonterminals.has(name));
    const operator =
      prec ?? (levelFrom === 'last' ? terminals.at(-1) : terminals.find((name) => precedences.has(name)));
    const precedence = precedences.get(operator ?? '')?.level ?? 0;
    return { lhs: idOf(lhs), rhs: rhs.map(idOf), precedence, span, rhsSpans: rhs.map(() => span) };
  });
  return {
    symbols,
    productions,
    start: idOf(rules[0].lhs),
    entries: [rules[0].lhs, ...alsoStarts].map(idOf),
    contextual: [],
    insertions: [],
    synonyms: new Map(),
    precedences,
    expectedConflicts: {},
    parameters: [],
    options: {},
    imports: [],
    init: [],
    prologue: [],
    epilogue: [],
    actionPrelude: [],
  };
}

export const tableOf = (grammar, type, switches = DIALECTS.jison) =>
  buildTable(grammar, buildAutomaton(grammar, type, switches), switches);

/** Whole numbers below a bound, the same for the same seed. */
export function randomSource(seed: number): (bound: number) => number {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return Math.floor(((state >>> 0) / 2 ** 32) * bound);
  };
}

/** A small grammar in which every nonterminal is reachable and derives a sentence. */
export function randomSketch(seed: number, associativities: string[] = []): Sketch {
  const random = randomSource(seed);
  const pick = (names: string[]) => names[random(names.length)];
  for (;;) {
    const nonterminals = ['s', 'p', 'q', 'r', 't'].slice(0, 2 + random(4));
    const terminals = ['A', 'B', 'C', 'D'].slice(0, 2 + random(3));
    const operators = associativities.length > 0 ? terminals.filter(() => random(4) > 0) : [];
    const levels: string[][] = [];
    for (const name of operators) {
      if (levels.length > 0 && random(3) === 0) levels[random(levels.length)].push(name);
      else levels.splice(random(levels.length + 1), 0, [pick(associativities), name]);
    }
    const rules = nonterminals.flatMap((lhs) =>
      Array.from({ length: 1 + random(3) }, () => ({
        lhs,
        rhs: Array.from({ length: [0, 1, 1, 2, 2, 3, 3, 3][random(8)] }, () =>
          pick(random(5) < 3 ? terminals : nonterminals),
        ),
        prec: operators.length > 0 && random(4) === 0 ? pick(operators) : undefined,
      })),
    );
    const productive = new Set(terminals);
    const reachable = new Set(['s']);
    for (const _ of nonterminals) {
      for (const { lhs, rhs } of rules) {
        if (rhs.every((name) => productive.has(name))) productive.add(lhs);
        if (reachable.has(lhs)) for (const name of rhs) reachable.add(name);
      }
    }
    if (nonterminals.every((name) => productive.has(name) && reachable.has(name))) return { rules, levels };
  }
}

export const seeds = (count: number): number[] => Array.from({ length: count }, (_, seed) => seed);

/** For the message of a failed test. */
export function describeSketch({ rules, levels, alsoStarts }: Sketch): string {
  const starts = alsoStarts ? [`%start ${rules[0].lhs} ${alsoStarts.join(' ')}`] : [];
  const lines = rules.map(({ lhs, rhs, prec }) => `${lhs}: ${rhs.join(' ')}${prec ? ` %prec ${prec}` : ''};`);
  return [...starts, ...levels.map((level) => `%${level.join(' ')}`), '%%', ...lines].join('\n');
}

/** A grammar that uses a few short rules in several contexts, so that merging its LR(1) states often matters. */
function contextualSketch(seed: number, associativities: string[] = []): Sketch {
  const random = randomSource(seed);
  const pick = (names: string[]) => names[random(names.length)];
  const terminals = ['A', 'B', 'C'];
  const levels = associativities.length > 0 ? terminals.map((name) => [pick(associativities), name]) : [];
  const some = (count: number, names: string[]) => Array.from({ length: count }, () => pick(names));
  const rule = (lhs: string, rhs: string[]) => ({
    lhs,
    rhs,
    prec: levels.length > 0 && random(3) === 0 ? pick(terminals) : undefined,
  });
  const inner = ['p', 'q', 'r'];
  const rules = [
    ...[...inner, ...some(1 + random(3), inner)].map((name) =>
      rule('s', [pick(terminals), name, ...some(random(2), [...terminals, ...terminals, 'r'])]),
    ),
    ...inner.flatMap((lhs) => [
      rule(lhs, some(random(3), ['A'])),
      ...Array.from({ length: random(2) }, () => rule(lhs, ['A', ...some(1 + random(2), [...terminals, ...inner])])),
    ]),
  ];
  return { rules, levels };
}

/** Each kind of random grammar in turn, every other one with precedence. */
export function variedSketch(seed: number, associativities: string[]): Sketch {
  return (seed & 2 ? contextualSketch : randomSketch)(seed, seed & 1 ? associativities : []);
}

/** The same rules, with one or two of their nonterminals as further start symbols. */
export function withMoreStarts(drawn: Sketch, seed: number): Sketch {
  const random = randomSource(seed);
  const others = [...new Set(drawn.rules.map(({ lhs }) => lhs))].slice(1);
  return { ...drawn, alsoStarts: [...new Set([0, 1].map(() => others[random(others.length)]))] };
}
