import { symbolNames } from '../data';
import { uses } from '../features';
import { ACCEPT_CELL, END_TOKEN } from '../format';
import { defineLazily } from '../properties';
import type { ParserObject } from '../types';
import { cellAt, enter, leftSides, lengths, rowHeads, symbolIds, symbolKinds, symbolsIn } from './table';

/** An object with a member for each key that `valueFor` has a value for. */
function tabulate(keys: Iterable<number>, valueFor: (key: number) => unknown): Record<number, unknown> {
  const members: Record<number, unknown> = {};
  for (const key of keys) {
    const value = valueFor(key);
    if (value) members[key] = value;
  }
  return members;
}

function jisonCell(state: number, symbol: number): unknown {
  const cell = cellAt(state, symbol);
  if (cell > 0) return symbolKinds[symbol] ? [1, cell] : cell;
  return cell < ACCEPT_CELL ? [2, ACCEPT_CELL - cell] : cell === ACCEPT_CELL && [3];
}

/** Adds the tables in the form that jison's parsers have them. The parser itself does not read these. */
export function defineViews(parser: ParserObject): void {
  defineLazily(parser, 'symbols_', () => ({ ...symbolIds }));
  defineLazily(parser, 'terminals_', () =>
    tabulate(symbolNames.keys(), (id) => symbolKinds[id] && (uses.gho || id > END_TOKEN) && symbolNames[id]),
  );
  defineLazily(parser, 'productions_', () => {
    const productions = Array.from(leftSides, (left, id) => id && [left, lengths[id]]);
    return uses.gho ? productions.slice(1) : productions;
  });
  defineLazily(parser, 'table', () =>
    rowHeads.map((_, state) => tabulate(symbolsIn(state), (symbol) => jisonCell(state, symbol))),
  );
  defineLazily(parser, 'defaultActions', () =>
    tabulate(rowHeads.keys(), (state) => enter(state) < 0 && (uses.gho ? -enter(state) : [2, -enter(state)])),
  );
}
