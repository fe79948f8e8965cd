import { type CharSet, charRange, clip, complement, UNIT_LIMIT, union } from '../../characters/char-set';
import { propertySet } from '../../characters/unicode';
import { Refusal } from '../../diagnostics';
import type { Span } from '../../source';
import { classInside, propertyName } from './char-classes';
import { checkLength } from './limits';
import { type Macro, Macros } from './macros';
import { checkRegex, regexPieces } from './regex-source';

const IN_CLASS = /\\[pPu]\{[^{}]*\}|\\.|\{[^{}\\]+\}/gs;

let allUnits: string | undefined;

/** The code units that a regex for one character matches. */
function unitsMatching(source: string): CharSet {
  allUnits ??= Array.from({ length: UNIT_LIMIT }, (_, unit) => String.fromCharCode(unit)).join('');
  const runs = allUnits.matchAll(new RegExp(`(?:${source})+`, 'g'));
  return union([...runs].map(({ index, 0: run }) => [index, index + run.length]));
}

/** The inside of a class for `\p{...}`, `\P{...}` or `\u{...}`. jison-gho matches code units, so only the BMP counts. */
function unicodeEscape(written: string, span: Span): string {
  const name = written.slice(3, -1);
  const notes = ['--dialect bison matches by code point, and so reaches past U+FFFF.'];
  if (written[1] === 'u') {
    if (/^[\da-f]{1,4}$/i.test(name)) return classInside(charRange(Number.parseInt(name, 16)));
    throw new Refusal('invalid-pattern', span, `${written} is not a character up to U+FFFF`, notes);
  }
  const property = propertyName(name.replace(/^\^/, ''));
  if (!property) {
    throw new Refusal('invalid-pattern', span, `${written} is not a Unicode category, script or binary property`);
  }
  const set = clip(propertySet(property), 0, UNIT_LIMIT);
  return classInside((written[1] === 'P') !== (name[0] === '^') ? complement(set, UNIT_LIMIT) : set);
}

/** Expands macros as jison-gho does: only those of a rule capture, and in a class one stands for its characters. */
export class GhoMacros extends Macros {
  private readonly classInsides = new Map<string, string>();

  protected override substitute(source: string, span: Span): string {
    if (!source.includes('{')) return source;
    let expanded = '';
    for (const piece of regexPieces(source)) {
      const macro = piece[0] === '{' ? this.definitions.get(piece.slice(1, -1)) : undefined;
      if (macro) expanded += `${this.open.length > 0 ? '(?:' : '('}${this.expansionOf(macro)})`;
      else if (piece[0] === '[') expanded += this.substituteInClass(piece, span);
      else expanded += /^\\[pP]\{/.test(piece) ? `[${unicodeEscape(piece, span)}]` : piece;
      checkLength(expanded.length, span);
    }
    return expanded;
  }

  private substituteInClass(source: string, span: Span): string {
    let length = source.length;
    return source.replace(IN_CLASS, (found) => {
      const macro = found[0] === '{' ? this.definitions.get(found.slice(1, -1)) : undefined;
      let inside = found;
      if (macro) inside = this.charactersOf(macro, span);
      else if (found[0] === '\\' && found[2] === '{') inside = unicodeEscape(found, span);
      length += inside.length;
      checkLength(length, span);
      return inside;
    });
  }

  /** Each alternative gives its first character, so `\r\n|\n` gives both line ends. */
  private charactersOf(macro: Macro, use: Span): string {
    const known = this.classInsides.get(macro.name);
    if (known !== undefined) return known;
    const expansion = this.expansionOf(macro);
    checkRegex(expansion, '', macro.span);
    const firsts = new Set<string>();
    let atStart = true;
    for (const piece of regexPieces(expansion)) {
      if (/^[.*+?{^$]|^\(\?[^:]/.test(piece) || (piece[0] === '(' && !atStart)) {
        throw new Refusal(
          'macro-in-class',
          use,
          `the macro ${macro.name} is no set of characters, so no class can hold it`,
        );
      }
      if (piece[0] === '(' || piece === ')') continue;
      if (atStart && piece !== '|') firsts.add(piece);
      atStart = piece === '|';
    }
    const inside = classInside(union([[], ...[...firsts].map(unitsMatching)]));
    this.classInsides.set(macro.name, inside);
    return inside;
  }
}
