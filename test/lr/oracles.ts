import { END_SYMBOL, type Grammar } from '../../src/grammar/grammar';
import { ACCEPT, FORBIDDEN, type ParseTable } from '../../src/lr/table';

/** Earley's recogniser at its plainest: whether a nonterminal derives the tokens. */
export function derives({ productions, symbols, start }: Grammar, tokens: number[]): boolean {
  const charts = [new Map<string, number[]>(), ...tokens.map(() => new Map<string, number[]>())];
  const add = (at: number, ...item: number[]) => charts[at].set(item.join(), item);
  for (const id of symbols[start].productions) add(0, id, 0, 0);
  charts.forEach((chart, at) => {
    for (let size = -1; size !== chart.size; ) {
      size = chart.size;
      for (const [id, dot, origin] of chart.values()) {
        const { lhs, rhs } = productions[id];
        if (dot === rhs.length) {
          for (const [waiting, place, from] of charts[origin].values()) {
            if (productions[waiting].rhs[place] === lhs) add(at, waiting, place + 1, from);
          }
        } else if (rhs[dot] === tokens[at]) add(at + 1, id, dot + 1, origin);
        else for (const predicted of symbols[rhs[dot]].productions) add(at, predicted, 0, at);
      }
    }
  });
  return [...charts[tokens.length].values()].some(
    ([id, dot, origin]) => origin === 0 && productions[id].lhs === start && dot === productions[id].rhs.length,
  );
}

export function cellAt({ rows }: ParseTable, state: number, symbol: number): number {
  return rows[state].cells[rows[state].symbols.indexOf(symbol)] ?? FORBIDDEN;
}

/** Takes one token: the reductions made, and the stack afterwards unless the token is refused or accepts. */
export function feed(grammar: Grammar, table: ParseTable, before: number[], token: number) {
  const stack = [...before];
  const reductions: number[] = [];
  // Conflicts settled in a cyclic grammar can make a parser reduce forever.
  while (reductions.length < 200) {
    const cell = cellAt(table, stack[stack.length - 1], token);
    if (cell === FORBIDDEN) break;
    if (cell === ACCEPT) return { result: 'accepted', reductions };
    if (cell > 0) return { result: 'shifted', reductions, stack: [...stack, cell] };
    const { lhs, rhs } = grammar.productions[~cell];
    reductions.push(~cell);
    stack.length -= rhs.length;
    stack.push(cellAt(table, stack[stack.length - 1], lhs));
  }
  return { result: 'refused', reductions: [], isEndless: reductions.length === 200 };
}

export function accepts(grammar: Grammar, table: ParseTable, tokens: number[], entryState = 0): boolean {
  let stack: number[] | undefined = [entryState];
  for (const token of tokens) stack &&= feed(grammar, table, stack, token).stack;
  return stack !== undefined && feed(grammar, table, stack, END_SYMBOL).result === 'accepted';
}

/** The terminals that a grammar's author wrote. */
export const alphabetOf = ({ symbols }: Grammar) => [...symbols.keys()].filter((id) => id > 2 && symbols[id].terminal);

export function stringsUpTo(alphabet: number[], length: number): number[][] {
  const strings: number[][] = [[]];
  for (const string of strings) if (string.length < length) strings.push(...alphabet.map((id) => [...string, id]));
  return strings;
}

/** An input on which two tables take different steps, if the first few hundred viable prefixes hold one. */
export function difference(grammar: Grammar, one: ParseTable, other: ParseTable, from = [0, 0]): number[] | undefined {
  const prefixes = [{ tokens: [] as number[], stacks: from.map((state) => [state]) }];
  for (const { tokens, stacks } of prefixes) {
    for (const token of [END_SYMBOL, ...alphabetOf(grammar)]) {
      const [a, b] = [feed(grammar, one, stacks[0], token), feed(grammar, other, stacks[1], token)];
      if (a.result !== b.result || a.reductions.join() !== b.reductions.join()) return [...tokens, token];
      if (a.stack && b.stack && prefixes.length < 200) {
        prefixes.push({ tokens: [...tokens, token], stacks: [a.stack, b.stack] });
      }
    }
  }
}
