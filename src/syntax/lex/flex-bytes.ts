// flex matches bytes, so its lexers spell characters beyond ASCII in UTF-8. Here a pattern matches code points.
import type { Span } from '../../source';
import type { Draft } from './draft';

/** The range of continuation bytes, or of all bytes that are not ASCII. */
const BYTE_RANGE = /(?:\\x80|\\200)-(?:\\x[BF]F|\\[23]77)/i;
/** A lead byte and a continuation byte. */
const BYTE_SEQUENCE = /\\x(?:[CDE][\dA-F]|F[0-4])\[?\\x[89AB][\dA-F]|\\3[0-6][0-7]\[?\\2[0-7]{2}/i;
/** A pattern that has one of these is written for code points. */
const CODE_POINT = /\\[upP]|[^\0-\x7f]/;

/** Warns of a pattern that is written for the bytes of UTF-8. */
export function checkForBytes({ source, start, end }: Span, draft: Draft): void {
  const pattern = source.text.slice(start, end);
  const bytes = BYTE_SEQUENCE.exec(pattern) ?? BYTE_RANGE.exec(pattern);
  if (!bytes || CODE_POINT.test(pattern)) return;
  const span = { source, start: start + bytes.index, end: start + bytes.index + bytes[0].length };
  draft.warn('misleading-pattern', span, 'these look like bytes of UTF-8, but a pattern matches by code point', [
    'Write the character itself, \\p{L} for any letter, or [^\\0-\\x7f] for any character beyond ASCII.',
  ]);
}
