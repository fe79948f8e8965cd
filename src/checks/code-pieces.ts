import type { Node } from 'acorn';
import type { Reference } from '../grammar/grammar';
import type { Code } from '../syntax/code';
import type { GrammarInput } from './grammar-input';

/** A grammar's code, with what it takes to make a whole program of it. */
export interface Piece {
  code: Code;
  references: Pick<Reference, 'start' | 'end'>[];
  role: 'action' | 'expression' | 'lexer action' | 'insertion' | 'block';
}

/** A syntax error, at an index into the code that has it. */
export interface Fault {
  message: string;
  index: number;
}

/** An action is a case of a switch, so it may `break`. It has a block there, which `using` needs. */
const FRAMES: Record<Piece['role'], [before: string, after: string]> = {
  action: ['switch(0){case 0:{', '\n}}'],
  'lexer action': ['switch(0){case 0:{', '\n}}'],
  insertion: ['{', '\n}'],
  expression: ['_._=', '\n;'],
  block: ['', '\n'],
};
/** A reference becomes a member of an object, so it cannot be declared or be a shorthand property. */
const MASK = '_._';

/** References that name nothing have a diagnostic of their own, and are masked too. */
function allReferences(code: Code, resolved: Reference[]): Piece['references'] {
  if (!/[@$][A-Za-z_[<]/.test(code.text) || /\bclass\b/.test(code.text)) return resolved;
  const starts = new Set(resolved.map(({ start }) => start));
  const unknown = code.tokens.filter(
    ({ kind, text, start }) => kind === 'reference' && text[0] === '@' && !starts.has(start),
  );
  return [...resolved, ...unknown.map(({ start, text }) => ({ start, end: start + text.length }))].sort(
    (a, b) => a.start - b.start,
  );
}

export function blockPiece(code: Code): Piece {
  return { code, references: [], role: 'block' };
}

/** The actions of the parser and of the lexer and the code of `%insert` and `%missing`, each only once. */
export function actionPieces({ grammar, lexer }: GrammarInput): Piece[] {
  const pieces = new Map<Code, Piece>();
  for (const { action } of grammar.productions) {
    if (!action) continue;
    const { code, references, expression } = action;
    pieces.set(code, { code, references: allReferences(code, references), role: expression ? 'expression' : 'action' });
  }
  for (const { action: code } of lexer?.rules ?? []) pieces.set(code, { code, references: [], role: 'lexer action' });
  for (const { code } of grammar.insertions) pieces.set(code, { code, references: [], role: 'insertion' });
  for (const { missingValue: code } of grammar.symbols) {
    if (code) pieces.set(code, { code, references: [], role: 'insertion' });
  }
  return [...pieces.values()];
}

/** The piece as statements of plain JavaScript or TypeScript. */
export function framed({ code, references, role }: Piece): string {
  let text = FRAMES[role][0];
  let from = 0;
  for (let index = 0; index < references.length; index++) {
    text += code.text.slice(from, references[index].start) + MASK;
    from = references[index].end;
  }
  return text + code.text.slice(from) + FRAMES[role][1];
}

/** The index in the piece's code for one in its framed text. */
export function unframedIndex({ code, references, role }: Piece, framedIndex: number): number {
  let index = framedIndex - FRAMES[role][0].length;
  for (const { start, end } of references) {
    if (index < start + MASK.length) return Math.max(0, Math.min(index, start));
    index += end - start - MASK.length;
  }
  return Math.max(0, Math.min(index, code.text.trimEnd().length));
}

function faultOf(error: unknown, offset: number): Fault {
  const { message, pos } = error as Error & { pos?: number };
  if (error instanceof RangeError) return { message: 'the code nests too deeply', index: 0 };
  return { message: message.replace(/ \(\d+:\d+\)$/, ''), index: Math.max(0, (pos ?? 0) - offset) };
}

/** The text without its types. Lines keep their numbers. */
export function withoutTypes(text: string): string | Fault {
  const sucrase: typeof import('sucrase') = require('sucrase');
  try {
    return sucrase.transform(text, { transforms: ['typescript'], disableESTransforms: true, keepUnusedImports: true })
      .code;
  } catch (error) {
    return faultOf(error, 0);
  }
}

/** Where statements will stand in the output. */
export interface Setting {
  strict?: boolean;
  /** In an ES module, where `await` is reserved. */
  module?: boolean;
  /** At the top of that module, where code may `await` and may not `return`. Any other code is in a function. */
  topLevel?: boolean;
  /** Imports and exports are moved out of blocks, but not out of actions. */
  action?: boolean;
}

export function parseStatements(text: string, { strict, module, topLevel, action }: Setting): Node | Fault {
  const acorn: typeof import('acorn') = require('acorn');
  const asModule = module && ((topLevel && strict) || /\bawait\b/.test(text));
  const [before, after] = asModule && !topLevel ? ['function _(){', '\n}'] : [strict ? '"use strict";' : ';', ''];
  try {
    return acorn.parse(before + text + after, {
      ecmaVersion: 'latest',
      sourceType: asModule ? 'module' : 'script',
      allowReturnOutsideFunction: !topLevel,
      allowImportExportEverywhere: !action,
    });
  } catch (error) {
    return faultOf(error, before.length);
  }
}

export function isFault(result: string | Node | Fault): result is Fault {
  return typeof result !== 'string' && 'message' in result;
}
