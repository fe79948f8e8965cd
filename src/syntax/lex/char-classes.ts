import { type CharSet, charRange, union } from '../../characters/char-set';
import { regexFault } from './regex-source';

/** The set of a class's inside such as `a-z_`, for lists in which every `-` makes a range. */
export function setOf(ranges: string): CharSet {
  const found = [...ranges.matchAll(/(.)(?:-(.))?/gs)];
  return union(found.map(([, first, last = first]) => charRange(first.charCodeAt(0), last.charCodeAt(0))));
}

const SHORT_ESCAPES = new Map([
  [9, '\\t'],
  [10, '\\n'],
  [13, '\\r'],
]);

/** Regex source for one code point, valid inside a class and outside. Above U+FFFF it needs the `u` flag. */
export function charSource(code: number): string {
  if (code < 0x20 || code > 0x7e) {
    const digits = code.toString(16).toUpperCase();
    return SHORT_ESCAPES.get(code) ?? (code > 0xffff ? `\\u{${digits}}` : `\\u${digits.padStart(4, '0')}`);
  }
  const character = String.fromCharCode(code);
  return '^$\\.*+?()[]{}|/'.includes(character) ? `\\${character}` : character;
}

/** What stands between the brackets of a class for the set. */
export function classInside(set: CharSet, sourceOf = charSource): string {
  const member = (code: number) => (code === 0x2d ? '\\-' : sourceOf(code));
  let inside = '';
  for (let index = 0; index < set.length; index += 2) {
    const first = set[index];
    const last = set[index + 1] - 1;
    inside += member(first) + (last > first + 1 ? '-' : '') + (last > first ? member(last) : '');
  }
  return inside;
}

/**
 * The spelling that JavaScript's `\p{...}` takes for a property, if it knows one. As in other tools, a script needs
 * no `Script=`, and words may be in any case and parted by spaces or hyphens.
 */
export function propertyName(written: string): string | undefined {
  if (!/^[\w =-]+$/.test(written)) return undefined;
  const words = written.replace(/([a-z])([A-Z])/g, '$1 $2').split(/[ _-]+/);
  const titled = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1).toLowerCase()).join('_');
  const spellings = [written, titled, written.toUpperCase(), `Script=${titled}`];
  return spellings.find((spelling) => !regexFault(`\\p{${spelling}}`, 'u'));
}
