import { symbolNames } from '../core/data';
import { ACCEPT_CELL, END_TOKEN } from '../core/format';
import { cellAt, defaultReduction, isToken, leftSides, lengths, rowHeads, symbolIds } from '../core/table';
import type { ParserObject } from '../services/types';
import { defineLazily } from './properties';

/** An object with a member for each index of `list` that `valueFor` has a value for. */
export function tabulate(list: unknown[] | Int32Array, valueFor: (index: number) => unknown): Record<number, unknown> {
  const members: Record<number, unknown> = {};
  for (const index of list.keys()) if (valueFor(index)) members[index] = valueFor(index);
  return members;
}

export function jisonCell(state: number, symbol: number): unknown {
  const cell = cellAt(state, symbol);
  if (cell > 0) return isToken(symbol) ? [1, cell] : cell;
  return cell < ACCEPT_CELL ? [2, ~cell] : cell === ACCEPT_CELL && [3];
}

/** The views in which jison-gho differs from jison. */
export const jisonViews = {
  terminals_: () => tabulate(symbolNames, (id) => isToken(id) && id > END_TOKEN && symbolNames[id]),
  productions_: () => Array.from(leftSides, (left, id) => id && [left, lengths[id]]),
  defaultActions: () => tabulate(rowHeads, (state) => defaultReduction(state) && [2, defaultReduction(state)]),
};

/** Adds the tables in the form that jison's parsers have them. The parser itself does not read these. */
export function withViews(members: object, views: Record<string, () => unknown>): ParserObject {
  defineLazily(members, 'symbols_', () => ({ ...symbolIds }));
  for (const name in views) defineLazily(members, name, views[name]);
  defineLazily(members, 'table', () =>
    Array.from(rowHeads, (_, state) => tabulate(symbolNames, (symbol) => jisonCell(state, symbol))),
  );
  return members as ParserObject;
}
