import { unexpanded } from '../../expansion/inline';
import {
  END_SYMBOL,
  type Expansion,
  type Grammar,
  type GrammarSymbol,
  nameAsWritten,
  type Production,
  type ProductionId,
  type SymbolId,
} from '../../grammar/grammar';

const MAX_LISTED = 6;
const MAX_SYMBOLS = 40;
const MAX_DECLARED = 30;
/** Past these, a group or a repetition goes by the name of its rule. */
const MAX_HELPER_DEPTH = 4;
const MAX_HELPER_LENGTH = 100;

function inQuotes(name: string): string {
  return /['\p{Cc}]/u.test(name) ? JSON.stringify(name) : `'${name}'`;
}

/** A name as a grammar would write it, on one line. */
export function spellName(name: string): string {
  // Unicode classes are slow to compile, so plain names do not wait for one.
  if (/^[A-Z_]\w*$|^\$end$/i.test(name) || /^[\p{L}_][\p{L}\p{N}_.-]*$/u.test(name)) return name;
  return inQuotes(name);
}

/** A word keeps its quotes where they tell a keyword from a name, or a token from a rule. */
function spellToken({ options }: Grammar, { name, quoted, sharedName }: GrammarSymbol): string {
  if (/^(['"]).+\1$/.test(name)) return name;
  return quoted?.text === name && (options.literals || sharedName) ? inQuotes(name) : spellName(name);
}

/** A group or a repetition in EBNF, put together again from the rule that was made of it. */
function spellHelper(grammar: Grammar, helper: SymbolId, depth: number): string {
  const { symbols, productions } =
    helper < (grammar.written?.symbols.length ?? 0) ? (grammar.written as Grammar) : grammar;
  const bodies = symbols[helper].productions.map((id) => productions[id].rhs);
  const sequence = (rhs: SymbolId[]) => rhs.map((symbol) => spell(grammar, symbol, depth + 1)).join(' ') || '%empty';
  const item = (rhs: SymbolId[]) => (rhs.length === 1 ? sequence(rhs) : `(${sequence(rhs)})`);
  const [first, second] = bodies;
  if (bodies.length === 2 && second[0] === helper) return item(second.slice(1)) + (first.length === 0 ? '*' : '+');
  if (bodies.length === 2 && first.length === 0) return `${item(second)}?`;
  return `(${bodies.map(sequence).join(' | ')})`;
}

export function spell(grammar: Grammar, symbol: SymbolId, depth = 0): string {
  const { terminal, madeFor } = grammar.symbols[symbol];
  if (terminal) return spellToken(grammar, grammar.symbols[symbol]);
  const name = nameAsWritten(grammar.symbols[symbol]);
  const written = madeFor === 'ebnf' && depth < MAX_HELPER_DEPTH ? spellHelper(grammar, symbol, depth) : name;
  return written.length > MAX_HELPER_LENGTH || written === '()' ? name : written;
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

export function spellProduction(grammar: Grammar, { lhs, rhs }: Production, dot?: number): string {
  const words = rhs.map((symbol) => spell(grammar, symbol));
  if (dot !== undefined) words.splice(dot, 0, '•');
  return `${spell(grammar, lhs)}: ${spellSequence(words) || '%empty'}`;
}

/**
 * A production in backquotes, as it was written. One that inlining made is followed by the alternatives that were put
 * in it, as in "`e: e op e` with `op: '+'`". `dot` counts the symbols on the stack.
 */
export function quoteRule(grammar: Grammar, id: ProductionId, dot?: number): string {
  const whole = grammar.productions[id];
  const quoted: string[] = [];
  let passed = 0;
  function visit({ production, parts }: Expansion, isOutermost: boolean): void {
    const place = quoted.push('') - 1;
    let ownDot = isOutermost && dot === whole.rhs.length ? parts.length : undefined;
    for (const [position, part] of parts.entries()) {
      if (part) visit(part, false);
      else if (passed++ === dot) ownDot = position;
    }
    quoted[place] = `\`${spellProduction(grammar, production, ownDot)}\``;
  }
  visit(whole.expansion ?? unexpanded(whole), true);
  const [rule, ...parts] = quoted;
  return parts.length > 0 ? `${rule} with ${listed(parts)}` : rule;
}

export function declaration(directive: string, names: string[]): string {
  return `\`%${[directive, ...names.slice(0, MAX_DECLARED)].join(' ')}${names.length > MAX_DECLARED ? ' …' : ''}\``;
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
