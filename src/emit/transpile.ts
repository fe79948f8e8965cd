import { Refusal } from '../diagnostics';
import type { Span } from '../source';
import { spanOfStatement } from './module-syntax';
import type { Statement } from './outline';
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

/** Sucrase takes every namespace for types alone, and would drop one with values without a word. */
export function refuseNamespaces(topLevel: Statement[]): void {
  for (const statement of topLevel) {
    const { keyword, items } = statement;
    if (keyword !== 'namespace' || items.some(({ text }) => text === 'declare')) continue;
    if (!items.at(-1)?.inner?.some(({ text }) => /^(?:const|let|var|function|class|enum)$/.test(text))) continue;
    throw new Refusal(
      'value-namespace',
      spanOfStatement(statement),
      'a namespace with values needs TypeScript output',
      ['Use an object or a module in its place, or choose the module type ts.'],
    );
  }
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
