// Keeps the layout in step with a parser that inserts or drops tokens after an error.
import { layoutTokens } from '../data';
import { indentationAt } from './lines';
import { bracketSteps, type LayoutState } from './state';

export function copyLayout(state: LayoutState): LayoutState {
  return { ...state, waiting: state.waiting.slice() };
}

/** Whether inserting or deleting a token can change the layout tokens after it. */
export function mattersToLayout(symbol: number): boolean {
  return bracketSteps.has(symbol) || symbol === layoutTokens[0];
}

/** The layout after a token that is not in the text. */
export function layoutWith(state: LayoutState, symbol: number): LayoutState {
  return { ...state, depth: Math.max(state.depth + (bracketSteps.get(symbol) || 0), 0) };
}

/** The INDENT that was given last has been dropped, so its level gets no DEDENT. */
export function unpairLevel(state: LayoutState): void {
  state.unpaired = [...state.unpaired, state.levels.length - 1];
}

/** The layout as it would be without the token that was given last. */
export function layoutWithout(state: LayoutState, symbol: number): LayoutState {
  const edited = { ...state };
  if (symbol === layoutTokens[0]) unpairLevel(edited);
  else if (bracketSteps.has(symbol)) edited.depth = state.previousDepth;
  return edited;
}

/** If the current line has the indentation that the last faulty line should have had, the start of that line. */
export function returnsFromFault({ fault, source, lineStart }: LayoutState): number | undefined {
  return fault && lineStart >= 0 && indentationAt(source, lineStart) === fault.meant ? fault.at : undefined;
}
