// jison's Generator shows its grammar and automaton as objects. These build them from the numbered forms.
import type { Build } from '../build';
import { writtenSymbolSets } from '../expansion/written-sets';
import { END_SYMBOL, type Grammar, type Precedence } from '../grammar/grammar';
import { itemsOf, reductionsOf, transitionsOf } from '../lr';
import { ACCEPT, type Cell, FORBIDDEN, type Resolution } from '../lr/table';

type JisonAction = [1 | 2, number] | [3];

/** An array with the reading methods of jison's own set class. */
function asSet<T>(items: T[]): T[] {
  return Object.defineProperties(items, {
    size: { value: () => items.length },
    item: { value: (index: number) => items[index] },
    _items: { value: items },
  });
}

function printedAs<T extends object>(view: T, text: () => string): T {
  return Object.defineProperty(view, 'toString', { value: text });
}

function actionOf(cell: Cell): JisonAction {
  return cell === ACCEPT ? [3] : cell > 0 ? [1, cell] : [2, ~cell];
}

function operatorOf({ level, associativity }: Precedence) {
  return { precedence: level, assoc: associativity };
}

/** The members that a generator has whatever its type. */
export function grammarViews(grammar: Grammar) {
  const { symbols } = grammar;
  const sets = writtenSymbolSets(grammar);
  const namesOf = (ids: number[]) => ids.map((id) => symbols[id].name);
  const ids = new Map(symbols.flatMap(({ name }, id) => (name ? [[name, id] as const] : [])));
  const listOf = (names: string | string[]) => [names].flat().filter(Boolean);
  const nullable = (names: string | string[]) =>
    listOf(names).every((name) => sets[ids.get(name) ?? END_SYMBOL].nullable);
  const first = (names: string | string[]) => {
    const list = listOf(names);
    const reach = list.findIndex((name) => !nullable(name)) + 1 || list.length;
    const firstOf = (name: string, id = ids.get(name)) => (id === undefined ? [name] : namesOf(sets[id].first));
    return [...new Set(list.slice(0, reach).flatMap((name) => firstOf(name)))];
  };
  const productions = grammar.productions.map(({ lhs, rhs, precedence }, id) => {
    const handle = rhs.length ? namesOf(rhs) : [''];
    const view = {
      symbol: symbols[lhs].name,
      handle,
      id,
      precedence,
      nullable: nullable(handle),
      first: first(handle),
    };
    return printedAs(view, () => `${view.symbol} -> ${handle.join(' ')}`);
  });
  const nonterminalOf = (id: number) => ({
    symbol: symbols[id].name,
    productions: asSet(symbols[id].productions.map((production) => productions[production])),
    nullable: sets[id].nullable,
    first: namesOf(sets[id].first),
    follows: namesOf(sets[id].follow),
  });
  const terminalIds = [...symbols.keys()].filter((id) => symbols[id].terminal);
  // jison adds `$accept` last.
  const [accept, ...written] = [...ids].filter(([, id]) => !symbols[id].terminal);
  const nonterminals = [...written, accept];
  return {
    EOF: symbols[END_SYMBOL].name,
    startSymbol: symbols[grammar.start].name,
    symbols: [...ids.keys()],
    symbols_: Object.fromEntries(ids),
    terminals: namesOf(terminalIds),
    terminals_: Object.fromEntries(terminalIds.filter((id) => id !== END_SYMBOL).map((id) => [id, symbols[id].name])),
    nonterminals: Object.fromEntries(nonterminals.map(([name, id]) => [name, nonterminalOf(id)])),
    operators: Object.fromEntries([...grammar.precedences].map(([name, precedence]) => [name, operatorOf(precedence)])),
    productions,
    productions_: grammar.productions.map(({ lhs, rhs }, id) => id && [lhs, rhs.length]),
    nullable,
    first,
  };
}

export type GrammarViews = ReturnType<typeof grammarViews>;

export function tableView({ grammar, table }: Build): Record<number, JisonAction | number | undefined>[] {
  const cellView = (symbol: number, cell: Cell) =>
    cell === FORBIDDEN ? undefined : grammar.symbols[symbol].terminal ? actionOf(cell) : cell;
  return table.rows.map(({ symbols, cells }) =>
    Object.fromEntries(Array.from(symbols, (symbol, at) => [symbol, cellView(symbol, cells[at])])),
  );
}

export function defaultActionsView({ table }: Build): Record<number, JisonAction> {
  const entries = Array.from(table.defaultReductions, (production, state) => [state, [2, production]] as const);
  return Object.fromEntries(entries.filter(([, [, production]]) => production)) as Record<number, JisonAction>;
}

export function statesView({ grammar, automaton }: Build, { productions }: GrammarViews) {
  const nameOf = (id: number) => grammar.symbols[id].name;
  const stateOf = (state: number) => {
    const lookaheads = new Map(
      reductionsOf(grammar, automaton, state).map((each) => [each.production, each.lookaheads]),
    );
    const items = itemsOf(grammar, automaton, state).map(({ production: id, dot }) => {
      const production = productions[id];
      const markedSymbol = production.handle[dot];
      const follows = markedSymbol ? [] : (lookaheads.get(id) ?? []).map(nameOf);
      const dotted = [
        ...production.handle.slice(0, dot),
        `.${markedSymbol ?? ''}`,
        ...production.handle.slice(dot + 1),
      ];
      const text = `${production.symbol} -> ${dotted.join(' ')}${follows.length ? ` #lookaheads= ${follows.join(' ')}` : ''}`;
      return printedAs({ production, dotPosition: dot, markedSymbol, follows }, () => text);
    });
    return Object.assign(asSet(items), {
      edges: Object.fromEntries(transitionsOf(automaton, state).map(({ symbol, target }) => [nameOf(symbol), target])),
      reductions: items.filter(({ markedSymbol }) => !markedSymbol),
    });
  };
  return asSet(automaton.states.map((_, state) => stateOf(state)));
}

function explain({ rival, chosen, by }: Resolution): string {
  const outcome = chosen === FORBIDDEN ? 'no action' : chosen < ACCEPT ? 'reduce' : 'shift';
  return `Resolve ${rival < ACCEPT ? 'R/R' : 'S/R'} conflict (${outcome} by ${by}.)`;
}

export function resolutionsView({ grammar, table }: Build, { productions, operators }: GrammarViews) {
  return table.resolutions.map((resolution) => {
    const { state, token, production, rival, chosen, by } = resolution;
    const { name } = grammar.symbols[token];
    const details = {
      production: productions[production],
      operator: Object.hasOwn(operators, name) ? operators[name] : undefined,
      r: [2, production],
      s: actionOf(rival),
      msg: explain(resolution),
      action: chosen === FORBIDDEN ? 0 : actionOf(chosen),
      ...(by === 'default' && { bydefault: true }),
    };
    return [state, name, details] as const;
  });
}
