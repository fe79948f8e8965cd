// What jison-gho's `--export-all-tables` and `--info` tell of a grammar.
import type { Build } from '../build';
import { allTables } from '../compat/gho-generator';
import { counted } from '../render';
import { type Output, withoutExtension } from './outputs';

export function tableFiles(outfile: string, built: Build): Output[] {
  return Object.entries(allTables(built)).map(([name, table]) => ({
    path: `${withoutExtension(outfile)}.${name}.json`,
    text: `${JSON.stringify(table, null, 2)}\n`,
  }));
}

export function statistics({ grammar, type, table }: Build): string {
  const terminals = grammar.symbols.filter(({ terminal }) => terminal).length;
  return [
    counted(terminals, 'terminal'),
    counted(grammar.symbols.length - terminals, 'nonterminal'),
    counted(grammar.productions.length - grammar.entries.length, 'production'),
    counted(table.rows.length, `${type} state`),
    `${counted(table.resolutions.filter(({ by }) => by === 'default').length, 'conflict')} settled by default`,
  ].join(', ');
}
