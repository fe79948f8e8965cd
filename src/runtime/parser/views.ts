import { symbolNames } from '../data';
import { uses } from '../features';
import { ACCEPT_CELL, END_TOKEN } from '../format';
import { defineLazily } from '../properties';
import type { ParserObject } from '../types';
import { cellAt, enter, leftSides, lengths, rowHeads, symbolIds, symbolKinds } from './table';

/** An object with a member for each index of `list` that `valueFor` has a value for. */
function tabulate(list: unknown[], valueFor: (index: number) => unknown): Record<number, unknown> {
  const members: Record<number, unknown> = {};
  list.forEach((_, index) => {
    if (valueFor(index)) members[index] = valueFor(index);
  });
  return members;
}

export function jisonCell(state: number, symbol: number): unknown {
  const cell = cellAt(state, symbol);
  if (cell > 0) return symbolKinds[symbol] ? [1, cell] : cell;
  return cell < ACCEPT_CELL ? [2, ACCEPT_CELL - cell] : cell === ACCEPT_CELL && [3];
}

/** Adds the tables in the form that jison's parsers have them. The parser itself does not read these. */
export function defineViews(parser: ParserObject): void {
  defineLazily(parser, 'symbols_', () => ({ ...symbolIds }));
  defineLazily(parser, 'terminals_', () =>
    tabulate(symbolNames, (id) => symbolKinds[id] && (id > END_TOKEN ? symbolNames[id] : uses.gho && 'EOF')),
  );
  const productions = () => leftSides.map((left, id) => id && [left, lengths[id]]);
  defineLazily(parser, 'productions_', uses.gho ? () => productions().slice(1) : productions);
  defineLazily(parser, 'table', () =>
    rowHeads.map((_, state) => tabulate(symbolNames, (symbol) => symbol && jisonCell(state, symbol))),
  );
  defineLazily(parser, 'defaultActions', () =>
    tabulate(rowHeads, (state) => enter(state) < 0 && (uses.gho ? -enter(state) : [2, -enter(state)])),
  );
}
