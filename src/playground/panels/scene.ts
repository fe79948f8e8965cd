import type { Text } from '@codemirror/state';
import type { Catalogue } from '../../report/page/catalogue';
import { html } from '../../report/page/dom';
import type { Evaluation } from '../findings';
import type { Node, Range, Replay } from '../replay';
import type { Reading, Trace } from '../workers/runner';

const MAX_EXCERPT_LENGTH = 120;

/** One parse of one input, which the panels show from different sides. */
export interface Scene extends Replay {
  catalogue: Catalogue;
  input: string;
  reading: Reading;
  evaluation: Evaluation;
  /** The parse that the tokens and the steps are of. */
  trace: Trace;
  /** Marks a stretch in the input's editor. */
  point(range: Range | undefined): void;
}

export function drawName({ name, children }: Node): HTMLElement {
  return html('span', { class: children ? 'rule' : 'token' }, name);
}

/** A token's text on one line. */
export function textOf({ text = '' }: Node): string {
  return text.slice(0, MAX_EXCERPT_LENGTH).replaceAll('\n', '↵').replaceAll('\t', '⇥');
}

/** The input that a node covers, unless its name says as much. */
export function excerptOf(node: Node, input: string): string {
  const { name, text, range } = node;
  if (text !== undefined) return name === `'${text}'` ? '' : textOf(node);
  return range ? input.slice(range[0], Math.min(range[1], range[0] + MAX_EXCERPT_LENGTH)).replace(/\s+/g, ' ') : 'ε';
}

/** An offset as `line:column`. */
export function placeIn(doc: Text, offset: number): string {
  const line = doc.lineAt(Math.max(0, Math.min(offset, doc.length)));
  return `${line.number}:${offset - line.from + 1}`;
}

export function withCaption(caption: string | false, content: HTMLElement): HTMLElement {
  return html('div', { class: 'column' }, caption && html('p', { class: 'caption' }, caption), content);
}

/** Says so above a panel's content if the trace stops before the parse does. */
export function withLimitNoted({ trace }: Scene, content: HTMLElement): HTMLElement {
  return withCaption(trace.isCutShort && 'This parse is long. Only its start is shown.', content);
}
