import { END_SYMBOL, type Grammar, type ProductionId, type SymbolId } from '../../grammar/grammar';

const MAX_LISTED = 6;
const MAX_SYMBOLS = 40;

/** A name as a grammar would write it, on one line. */
export function spellName(name: string): string {
  // Unicode classes are slow to compile, so plain names do not wait for one.
  if (/^[A-Z_]\w*$|^\$end$/i.test(name) || /^[\p{L}_][\p{L}\p{N}_.-]*$/u.test(name)) return name;
  return /['\p{Cc}]/u.test(name) ? JSON.stringify(name) : `'${name}'`;
}

export function spell({ symbols }: Grammar, symbol: SymbolId): string {
  const { name, terminal } = symbols[symbol];
  return terminal && !/^(['"]).+\1$/.test(name) ? spellName(name) : name;
}

/** A token in running text. */
export function mention(grammar: Grammar, token: SymbolId): string {
  return token === END_SYMBOL ? 'the end of input' : spell(grammar, token);
}

/** Joins the symbols of a rule or an example, with the middle of a very long one left out. */
export function spellSequence(words: string[]): string {
  if (words.length <= MAX_SYMBOLS) return words.join(' ');
  const dot = words.indexOf('•');
  const from = Math.max(0, (dot < 0 ? words.length : dot) - MAX_SYMBOLS / 2);
  const to = from + MAX_SYMBOLS;
  return [...(from > 0 ? ['…'] : []), ...words.slice(from, to), ...(to < words.length ? ['…'] : [])].join(' ');
}

export function spellRule(grammar: Grammar, production: ProductionId, dot?: number): string {
  const { lhs, rhs } = grammar.productions[production];
  const words = rhs.map((symbol) => spell(grammar, symbol));
  if (dot !== undefined) words.splice(dot, 0, '•');
  return `${spell(grammar, lhs)}: ${spellSequence(words) || '%empty'}`;
}

/** `a, b and c`, or the first few and how many more there are. */
export function listed(words: string[]): string {
  const shown =
    words.length > MAX_LISTED ? [...words.slice(0, MAX_LISTED - 1), `${words.length - MAX_LISTED + 1} more`] : words;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown[0];
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function distinct<T>(values: T[]): T[] {
  return [...new Set(values)];
}
