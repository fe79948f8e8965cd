// What jison-gho's `--export-all-tables` and `--info` tell of a grammar.
import type { Build } from '../build';
import { defaultActionsView, grammarViews, tableView } from '../compat/views';
import { counted } from '../render';
import { type Output, withoutExtension } from './outputs';

function rulesOf({ productions, symbols_, nonterminals }: ReturnType<typeof grammarViews>) {
  const byName = <T>(value: (name: string) => T) =>
    Object.fromEntries(Object.keys(nonterminals).map((name) => [name, value(name)]));
  return {
    ids: byName((name) => symbols_[name]),
    states: Object.fromEntries(productions.map(({ id, symbol }) => [id, symbol])),
    rules: byName((name) =>
      Object.fromEntries(
        nonterminals[name].productions.map((each) => [each.id, { ...each, handle: each.handle.join(' ') }]),
      ),
    ),
  };
}

export function tableFiles(outfile: string, built: Build): Output[] {
  const views = grammarViews(built.grammar);
  const symbols = [
    ...Object.entries(views.symbols_),
    ...[...built.grammar.synonyms].filter(([name]) => name[0] !== '$'),
  ];
  const defaults = Object.entries(defaultActionsView(built)).map(([state, [, production]]) => [state, production]);
  const tables = {
    parseTable: tableView(built),
    defaultParseActions: Object.fromEntries(defaults),
    parseProductions: views.productions_.slice(1),
    parseRules: rulesOf(views),
    symbolTable: Object.fromEntries(symbols),
    terminalTable: Object.fromEntries(
      symbols.filter(([name, id]) => name !== '$end' && built.grammar.symbols[id].terminal),
    ),
  };
  return Object.entries(tables).map(([name, table]) => ({
    path: `${withoutExtension(outfile)}.${name}.json`,
    text: `${JSON.stringify(table, null, 2)}\n`,
  }));
}

export function statistics({ grammar, type, table }: Build): string {
  const terminals = grammar.symbols.filter(({ terminal }) => terminal).length;
  return [
    counted(terminals, 'terminal'),
    counted(grammar.symbols.length - terminals, 'nonterminal'),
    counted(grammar.productions.length - 1, 'production'),
    counted(table.rows.length, `${type} state`),
    `${counted(table.resolutions.filter(({ by }) => by === 'default').length, 'conflict')} settled by default`,
  ].join(', ');
}
