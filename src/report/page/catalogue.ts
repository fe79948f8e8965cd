import type { ParserType } from '../../dialect';
import type { SymbolId } from '../../grammar/grammar';
import type { GrammarData, Shape } from '../data';
import { counted, html } from './dom';

const TYPE_NAMES: Record<ParserType, string> = {
  lr0: 'LR(0)',
  slr: 'SLR(1)',
  lalr: 'LALR(1)',
  ielr: 'IELR(1)',
  lr: 'LR(1)',
};

export type Item = [production: number, dot: number];

export function symbolsIn(shape: Shape): SymbolId[] {
  if (typeof shape === 'number') return [shape];
  const parts = 'loop' in shape ? [shape.loop, shape.between] : 'choice' in shape ? shape.choice : shape.sequence;
  return parts.flatMap(symbolsIn);
}

/** Looks things up in a grammar's data, and works out what the data leaves out to stay small. */
export class Catalogue {
  private readonly productionsOf: number[][];
  private readonly users: SymbolId[][];
  private readonly drawn = new Set<SymbolId>();
  private readonly targets = new Map<SymbolId, string>();

  /** Where `isLinked`, the page has the report's anchors for rules, tokens and states. */
  constructor(
    readonly data: GrammarData,
    private readonly isLinked: boolean,
  ) {
    this.productionsOf = data.names.map(() => []);
    this.users = data.names.map(() => []);
    for (const [id, [lhs]] of data.productions.entries()) this.productionsOf[lhs].push(id);
    for (const { symbol } of data.tokens) this.targets.set(symbol, `#tokens/${symbol}`);
    for (const { symbol, shape } of data.rules) {
      this.drawn.add(symbol);
      this.targets.set(symbol, `#rules/${symbol}`);
      for (const used of new Set(symbolsIn(shape))) if (used !== symbol) this.users[used].push(symbol);
    }
  }

  get summary(): string {
    const { dialect, type, rules, states, conflicts } = this.data;
    const counts = [counted(rules.length, 'rule'), counted(states.length, 'state'), counted(conflicts, 'conflict')];
    return [`${dialect} dialect`, TYPE_NAMES[type], ...counts].join(' · ');
  }

  kindOf(symbol: SymbolId): 'rule' | 'token' {
    // An inlined rule has a diagram, but no productions in the table.
    return this.productionsOf[symbol].length > 0 || this.drawn.has(symbol) ? 'rule' : 'token';
  }

  /** The rules whose diagrams show a symbol. */
  usersOf(symbol: SymbolId): SymbolId[] {
    return this.users[symbol];
  }

  targetOf(symbol: SymbolId): string | undefined {
    return this.isLinked ? this.targets.get(symbol) : undefined;
  }

  symbol(symbol: SymbolId): HTMLElement {
    const href = this.targetOf(symbol);
    return html(href ? 'a' : 'span', { class: this.kindOf(symbol), href }, this.data.names[symbol]);
  }

  state(state: number): HTMLElement {
    return this.isLinked ? html('a', { href: `#states/${state}` }, state) : html('span', {}, state);
  }

  kernelOf(state: number): Item[] {
    const { kernel } = this.data.states[state];
    return Array.from({ length: kernel.length / 2 }, (_, at) => [kernel[2 * at], kernel[2 * at + 1]]);
  }

  /** The items that a state's kernel implies. */
  closureOf(state: number): Item[] {
    const expanded = new Set<SymbolId>();
    const items = this.kernelOf(state);
    const kernelSize = items.length;
    for (const [production, dot] of items) {
      const next = this.data.productions[production][dot + 1];
      if (next === undefined || expanded.has(next)) continue;
      expanded.add(next);
      for (const id of this.productionsOf[next]) items.push([id, 0]);
    }
    return items.slice(kernelSize);
  }

  /** The symbol that every transition to a state is on. */
  symbolInto(state: number): SymbolId {
    const [production, dot] = this.data.states[state].kernel;
    return this.data.productions[production][dot];
  }

  productionText(production: number, dot?: number): string {
    const [lhs, ...rhs] = this.data.productions[production].map((symbol) => this.data.names[symbol]);
    if (dot !== undefined) rhs.splice(dot, 0, '•');
    return `${lhs}: ${rhs.join(' ') || '%empty'}`;
  }
}
