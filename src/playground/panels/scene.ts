import type { Text } from '@codemirror/state';
import type { Catalogue } from '../../report/page/catalogue';
import { html } from '../../report/page/dom';
import type { Node, Range, Replay } from '../replay';
import type { Outcome } from '../workers/runner';

const MAX_EXCERPT_LENGTH = 120;

/** One parse of one input, which the panels show from different sides. */
export interface Scene extends Replay {
  catalogue: Catalogue;
  input: string;
  outcome: Outcome;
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

/** Says so above a panel's content if the trace stops before the parse does. */
export function withLimitNoted({ outcome }: Scene, content: HTMLElement): HTMLElement {
  const note = outcome.isCutShort && html('p', { class: 'caption' }, 'This parse is long. Only its start is shown.');
  return html('div', { class: 'column' }, note, content);
}
