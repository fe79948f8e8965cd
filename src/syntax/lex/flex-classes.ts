import { type CharSet, CODE_POINT_LIMIT, charRange, complement, union } from '../../characters/char-set';
import { propertySet, withOtherCases } from '../../characters/unicode';
import { charSource, classInside, propertyName, setOf } from './char-classes';
import type { Cursor } from './cursor';

/** One pair of brackets, or an escape such as `\d` that stands for one. */
interface Bracket {
  negated: boolean;
  set: CharSet;
  /** Such as `\w` and `\p{L}`, kept as JavaScript writes them. */
  escapes: string[];
  /** For each `[:^name:]`, what it leaves out. */
  opposites: CharSet[];
}

/** Brackets joined by `{+}` and `{-}`, from left to right. */
export type FlexClass = (Bracket & { subtracts: boolean })[];

const POSIX_CLASSES = new Map([
  ['alnum', '0-9A-Za-z'],
  ['alpha', 'A-Za-z'],
  ['blank', '\t '],
  ['cntrl', '\0-\x1f\x7f'],
  ['digit', '0-9'],
  ['graph', '!-~'],
  ['lower', 'a-z'],
  ['print', ' -~'],
  ['punct', '!-/:-@[-`{-~'],
  ['space', '\t-\r '],
  ['upper', 'A-Z'],
  ['xdigit', '0-9A-Fa-f'],
]);
const ESCAPE_CLASSES = new Map([
  ['d', '0-9'],
  ['w', '0-9A-Z_a-z'],
  ['s', '\t-\r \xa0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000\ufeff'],
]);
const CONTROL_LETTERS = 'abtnvfr';
const FIRST_CONTROL = 7;
const CLASS_ESCAPE = /\\(?:[dDsSwW]|[pP]\{[^}\r\n]{0,99}\})/y;
const POSIX_CLASS = /\[:\^?[A-Za-z]+:\]/y;
const NUMERIC_ESCAPE = /[0-7]{1,3}|x[\da-fA-F]{1,2}|u[\da-fA-F]{4}|u\{[\da-fA-F]+\}/y;
const SURROGATE_PAIR = /\\uD[89AB][\dA-F]{2}\\uD[C-F][\dA-F]{2}/iy;

/** Reads a character or an escape for one, and gives its code point. */
export function readCharacter(cursor: Cursor): number {
  const start = cursor.position;
  if (cursor.sees('\\u')) {
    const units = cursor.take(SURROGATE_PAIR)?.split(/\\u/i).slice(1);
    if (units) return String.fromCharCode(...units.map((unit) => Number.parseInt(unit, 16))).codePointAt(0) as number;
  }
  if (cursor.take('\\')) {
    if (cursor.atLineEnd) throw cursor.refusal('invalid-pattern', start, 'this backslash has nothing to escape');
    const numeric = cursor.take(NUMERIC_ESCAPE);
    if (numeric) {
      const code = /^\d/.test(numeric)
        ? Number.parseInt(numeric, 8)
        : Number.parseInt(numeric.replace(/^.\{?/, ''), 16);
      if (code < CODE_POINT_LIMIT) return code;
      throw cursor.refusal('invalid-pattern', start, 'the last code point is \\u{10FFFF}');
    }
    const control = CONTROL_LETTERS.indexOf(cursor.text[cursor.position]);
    if (control >= 0) {
      cursor.position++;
      return FIRST_CONTROL + control;
    }
  }
  const code = cursor.text.codePointAt(cursor.position) as number;
  cursor.position += code > 0xffff ? 2 : 1;
  return code;
}

function readClassEscape(cursor: Cursor): string | undefined {
  const start = cursor.position;
  const written = cursor.take(CLASS_ESCAPE);
  if (!written || written.length === 2) return written;
  const property = propertyName(written.slice(3, -1));
  if (property) return `${written.slice(0, 3)}${property}}`;
  throw cursor.refusal('invalid-pattern', start, `${written} is not a Unicode category, script or binary property`);
}

function readPosixClass(cursor: Cursor): CharSet | undefined {
  const start = cursor.position;
  const written = cursor.take(POSIX_CLASS);
  if (!written) return undefined;
  const negated = written[2] === '^';
  const ranges = POSIX_CLASSES.get(written.slice(negated ? 3 : 2, -2).toLowerCase());
  if (ranges) return setOf(ranges);
  throw cursor.refusal('invalid-pattern', start, `${written} is not a POSIX class`, [
    `They are ${[...POSIX_CLASSES.keys()].join(', ')}.`,
  ]);
}

function readRange(cursor: Cursor): CharSet {
  const start = cursor.position;
  const first = readCharacter(cursor);
  if (!cursor.take(/-(?=[^\]\r\n])(?!\\[dDsSwW]|\\[pP]\{|\[:\^?[A-Za-z]+:\])/y)) return charRange(first);
  const last = readCharacter(cursor);
  if (last < first) throw cursor.refusal('invalid-pattern', start, 'this range ends before it starts');
  return charRange(first, last);
}

function readBracket(cursor: Cursor): Bracket | undefined {
  const start = cursor.position;
  const alone = readClassEscape(cursor);
  if (alone) return { negated: false, set: [], escapes: [alone], opposites: [] };
  if (!cursor.take('[')) return undefined;
  const negated = cursor.take('^') !== undefined;
  const sets: CharSet[] = [[]];
  const opposites: CharSet[] = [];
  const escapes = new Set<string>();
  do {
    if (cursor.atLineEnd) {
      throw cursor.refusal('invalid-pattern', start, 'this "[" is not closed on its line', [
        'A "]" that comes first is a member of the class. For any character at all, write (?s:.).',
      ]);
    }
    const written = readClassEscape(cursor);
    if (written) escapes.add(written);
    else if (cursor.sees('[:^') && cursor.sees(POSIX_CLASS)) opposites.push(readPosixClass(cursor) as CharSet);
    else sets.push(readPosixClass(cursor) ?? readRange(cursor));
  } while (!cursor.take(']'));
  return { negated, set: union(sets), escapes: [...escapes], opposites };
}

/** Reads a class, if one comes next. */
export function readClass(cursor: Cursor): FlexClass | undefined {
  const first = readBracket(cursor);
  if (!first) return undefined;
  const terms = [{ ...first, subtracts: false }];
  for (;;) {
    const start = cursor.position;
    const operator = cursor.take(/\{[-+]\}/y);
    if (!operator) return terms;
    const operand = readBracket(cursor);
    if (!operand) throw cursor.refusal('invalid-pattern', start, `expected a class after ${operator}`);
    terms.push({ ...operand, subtracts: operator === '{-}' });
  }
}

function not(set: CharSet): CharSet {
  return complement(set, CODE_POINT_LIMIT);
}

/** Cases are added before anything is negated, so that what is left out is left out in every case. */
function membersOf({ negated, set, escapes, opposites }: Bracket, caseless: boolean): CharSet {
  const fold = (members: CharSet) => (caseless ? withOtherCases(members, true) : members);
  const escaped = escapes.map((written) => {
    const letter = written[1].toLowerCase();
    const ranges = ESCAPE_CLASSES.get(letter);
    const members = fold(ranges ? setOf(ranges) : propertySet(written.slice(3, -1)));
    return letter === written[1] ? members : not(members);
  });
  const members = union([fold(set), ...escaped, ...opposites.map((opposite) => not(fold(opposite)))]);
  return negated ? not(members) : members;
}

/** Surrogates go in braces, since the `u` flag would pair a lead with a trail that follows it. */
export function codePointSource(code: number): string {
  return code >= 0xd800 && code <= 0xdfff ? `\\u{${code.toString(16).toUpperCase()}}` : charSource(code);
}

/** The class as a regex for the `u` flag. */
export function classSource(terms: FlexClass, caseless: boolean, hasCaseFlag: boolean): string {
  const [{ negated, set, escapes, opposites }] = terms;
  if (terms.length === 1 && opposites.length === 0 && caseless === hasCaseFlag) {
    return `[${negated ? '^' : ''}${classInside(set, codePointSource)}${escapes.join('')}]`;
  }
  let result: CharSet = [];
  for (const term of terms) {
    const members = membersOf(term, caseless);
    result = term.subtracts ? not(union([not(result), members])) : union([result, members]);
  }
  return `[${classInside(result, codePointSource)}]`;
}
