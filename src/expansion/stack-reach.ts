// An inlined symbol has no entry on the parser's stack. So it cannot be inlined where an action that runs before its
// rule is complete would look at that entry or count past it, as mid-rule actions and `$0` do.
import type { Grammar, Production, SymbolId } from '../grammar/grammar';
import type { Span } from '../source';
import { spanInCode } from '../syntax/javascript';

/** A reference to an entry of the stack below a rule's own symbols. */
export interface Reach {
  /** 1 for the entry just below. */
  entries: number;
  text: string;
  span: Span;
}

/** The furthest that the production's own action looks below its symbols. */
function ownReach({ action, rhs }: Production): Reach | undefined {
  let furthest: Reach | undefined;
  for (const { depth, start, end } of action?.references ?? []) {
    const entries = depth === 'result' ? 0 : depth - rhs.length + 1;
    if (!action || entries <= (furthest?.entries ?? 0)) continue;
    furthest = { entries, text: action.code.text.slice(start, end), span: spanInCode(action.code, start, end) };
  }
  return furthest;
}

export class StackReach {
  /** For each nonterminal, the furthest that an action looks below it while it is being parsed. */
  private readonly below = new Map<SymbolId, Reach>();

  constructor(private readonly grammar: Grammar) {
    const pending: SymbolId[] = [];
    const raise = (symbol: SymbolId, reach: Reach | undefined) => {
      if (!reach || reach.entries <= (this.below.get(symbol)?.entries ?? 0)) return;
      this.below.set(symbol, reach);
      pending.push(symbol);
    };
    for (const production of grammar.productions) raise(production.lhs, ownReach(production));
    if (pending.length === 0) return;

    const uses: { lhs: SymbolId; position: number }[][] = grammar.symbols.map(() => []);
    for (const { lhs, rhs } of grammar.productions) {
      for (const [position, symbol] of rhs.entries()) uses[symbol].push({ lhs, position });
    }
    for (const symbol of pending) {
      const reach = this.below.get(symbol) as Reach;
      for (const { lhs, position } of uses[symbol]) raise(lhs, { ...reach, entries: reach.entries - position });
    }
  }

  looksBelow(symbol: SymbolId): boolean {
    return this.below.has(symbol);
  }

  /** The reference that keeps the symbol at `position` from being inlined, if there is one. */
  obstacleTo({ rhs }: Production, position: number): Reach | undefined {
    if (this.below.size === 0) return undefined;
    for (let later = position + 1; later < rhs.length; later++) {
      const reach = this.below.get(rhs[later]);
      if (reach && reach.entries >= later - position) return reach;
    }
    const { symbols, productions } = this.grammar;
    return symbols[rhs[position]].productions.map((id) => ownReach(productions[id])).find(Boolean);
  }
}
