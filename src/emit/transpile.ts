import { Refusal } from '../diagnostics';
import type { Span } from '../source';
import { piecesOf, plain, type Text, textOf } from './text';

export interface Translation {
  /** Remove TypeScript's types, and imports that only they use. */
  types: boolean;
  /** Turn `import` into `require`, and `export` into assignments to `exports`. */
  modules: boolean;
}

/** The dialect decides on strict mode, and the flag would hide the module's exports from a default import. */
const UNWANTED_PREFIX = /^"use strict";(?:Object\.defineProperty\(exports, "__esModule", \{value: true\}\);)?/;

/** The place in the grammar of an index into the output, or else the end of the last excerpt before it. */
function placeAt(text: Text, index: number): Span | undefined {
  let place: Span | undefined;
  let at = 0;
  for (const piece of piecesOf(text)) {
    if (at > index && place) break;
    const { length } = textOf(piece);
    if (typeof piece !== 'string' && 'source' in piece) {
      const start = piece.offset + (piece.verbatim ? Math.min(Math.max(index - at, 0), length) : 0);
      place = { source: piece.source, start, end: start };
    }
    at += length;
  }
  return place;
}

/** Statements in the language that the module type has. Each stays on its line. */
export function transpile(original: Text, { types, modules }: Translation): Text {
  if (!types && !modules) return original;
  const sucrase: typeof import('sucrase') = require('sucrase');
  try {
    const { code } = sucrase.transform(plain(original), {
      transforms: [...(types ? ['typescript' as const] : []), ...(modules ? ['imports' as const] : [])],
      disableESTransforms: true,
      preserveDynamicImport: true,
    });
    return { text: modules ? code.replace(UNWANTED_PREFIX, '') : code, original };
  } catch (error) {
    const { message, pos } = error as Error & { pos?: number };
    const span = placeAt(original, pos ?? 0);
    if (!span) throw error;
    const reason = error instanceof RangeError ? 'it nests too deeply' : message.replace(/ \(\d+:\d+\)$/, '');
    throw new Refusal('code-syntax', span, `syntax error in this code: ${reason[0].toLowerCase()}${reason.slice(1)}`);
  }
}
