import { type IndentContext, syntaxTree } from '@codemirror/language';
import type { Text } from '@codemirror/state';
import type { Block } from '../language/blocks';
import { snapshotIn } from './syntax';

/** The offset after the last character before `offset` that is not white space. */
function endOfTextBefore(doc: Text, offset: number): number {
  for (let line = doc.lineAt(offset); ; line = doc.line(line.number - 1)) {
    const { length } = line.text.slice(0, offset - line.from).trimEnd();
    if (length > 0 || line.number === 1) return line.from + length;
  }
}

/** The indentation of a line, or of an earlier one whose brackets it closes before `offset`, as `b) {` does. */
function baseIndent(context: IndentContext, blocks: Block[], offset: number): number {
  let start = context.state.doc.lineAt(offset).from;
  for (const { open, close } of blocks.toReversed()) {
    if (open.from >= start || close.from < start || close.to > offset) continue;
    offset = open.from;
    start = context.state.doc.lineAt(offset).from;
  }
  return context.lineIndent(start, -1);
}

/**
 * The column for the line that starts at `offset`, or that a line break there would start. It is null where the grammar
 * says nothing, so that the line stays as it is.
 */
export function indentationAt(
  context: IndentContext,
  offset: number,
  opensBlock?: (text: string) => boolean,
): number | null | undefined {
  const { state, unit } = context;
  const snapshot = snapshotIn(state);
  if (!snapshot) return undefined;
  const tree = syntaxTree(state);
  const around = tree.resolveInner(offset, 0);
  const isWithinToken = around.parent && !around.firstChild;
  if (isWithinToken) return null;

  const blocks = snapshot.blocks.filter(({ kind }) => kind !== 'layout');
  const before = endOfTextBefore(state.doc, offset);
  const isNewLine = context.simulatedBreak === offset;
  // A repair may delete the bracket that was just typed, and then it has no block.
  const isAfterStrayBracket =
    tree.resolveInner(before, -1).type.isError && /[([{]/.test(state.sliceDoc(before - 1, before));
  if (isAfterStrayBracket) return baseIndent(context, blocks, before) + unit;

  // A closing token that a repair has inserted lies at the end of the token before it.
  const block = blocks.find(
    ({ open, close }) => open.to <= offset && close.from >= (close.from === close.to ? before : offset),
  );
  if (block) {
    const { open, close } = block;
    const after = context.textAfterPos(offset);
    const startsWithClose = close.from < close.to && after.trim() && close.from === offset + after.search(/\S/);
    return baseIndent(context, blocks, open.from) + (startsWithClose ? 0 : unit);
  }
  if (!isNewLine || before <= state.doc.lineAt(offset).from) return null;
  const isDeeper = snapshot.hasLayout && opensBlock?.(state.sliceDoc(0, offset));
  return baseIndent(context, blocks, before) + (isDeeper ? unit : 0);
}
