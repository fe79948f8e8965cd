import type { Grammar } from '../grammar/grammar';
import { type SymbolSets, symbolSets } from '../lr';

/** Nullability, FIRST and FOLLOW of every symbol, also of the rules that inlining has left without productions. */
export function writtenSymbolSets(grammar: Grammar): SymbolSets[] {
  const written = grammar.written ? symbolSets(grammar.written) : [];
  return written.length === grammar.symbols.length
    ? written
    : symbolSets(grammar).map((sets, id) => written[id] ?? sets);
}
