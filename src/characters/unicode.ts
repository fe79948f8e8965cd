// Unicode properties and case folding. zubr ships no Unicode tables: it runs the engine's own RegExp over a string of
// all characters, and notes what matches. So the DFA always agrees with the rules that run as a regex.
import { type CharSet, CODE_POINT_LIMIT, charRange, clip, contains, UNIT_LIMIT, union } from './char-set';

// UTF-16 writes a code point above 0xffff as two surrogates, a lead and then a trail.
export const LEAD_START = 0xd800;
export const TRAIL_START = 0xdc00;
export const TRAIL_END = 0xe000;

const ASCII_LIMIT = 0x80;
const CASE_DISTANCE = 0x20;
/** No plane past the second has letters with case. */
const CASED_LIMIT = 0x20000;

/**
 * The stretches of code points that have assigned characters. Each is searched as one string. The first ends between
 * the lead and the trail surrogates, or the last lead and the first trail would read as one character.
 */
const ASSIGNED = [
  [0, TRAIL_START],
  [TRAIL_START, UNIT_LIMIT],
  [UNIT_LIMIT, CASED_LIMIT],
  [CASED_LIMIT, 0x40000],
  [0xe0000, 0xf0000],
];
/** Planes that are unassigned or private. Within one, all code points but the last two have the same properties. */
const UNIFORM_PLANES = [4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 15, 16];

const stretchTexts = new Map<number, string>();

function textOfStretch(start: number, end: number): string {
  let text = stretchTexts.get(start);
  if (text === undefined) {
    text = '';
    const chunk = new Array<number>(0x400);
    for (let base = start; base < end; base += chunk.length) {
      for (let i = 0; i < chunk.length; i++) chunk[i] = base + i;
      text += String.fromCodePoint.apply(null, chunk);
    }
    stretchTexts.set(start, text);
  }
  return text;
}

const propertySets = new Map<string, CharSet>();

/** The code points of `\p{property}`. Throws if the engine does not know the property. */
export function propertySet(property: string): CharSet {
  const known = propertySets.get(property);
  if (known) return known;
  const runs = new RegExp(`\\p{${property}}+`, 'gu');
  const ranges: CharSet[] = [];
  for (const [start, end] of ASSIGNED) {
    const width = start < UNIT_LIMIT ? 1 : 2;
    for (const { index, 0: run } of textOfStretch(start, end).matchAll(runs)) {
      ranges.push([start + index / width, start + (index + run.length) / width]);
    }
  }
  for (const plane of UNIFORM_PLANES) {
    const start = plane * UNIT_LIMIT;
    const lastTwo = start + UNIT_LIMIT - 2;
    if (String.fromCodePoint(start).match(runs)) ranges.push([start, lastTwo]);
    if (String.fromCodePoint(lastTwo).match(runs)) ranges.push([lastTwo, lastTwo + 2]);
  }
  const set = union(ranges);
  propertySets.set(property, set);
  return set;
}

let casedText: string | undefined;

function casedCharacters(): string {
  casedText ??= ASSIGNED.filter(([, end]) => end <= CASED_LIMIT)
    .map(
      ([start, end]) =>
        textOfStretch(start, end)
          .match(/\p{Changes_When_Casemapped}+/gu)
          ?.join('') ?? '',
    )
    .join('');
  return casedText;
}

/** Whether the set is small and has no character with another case. If so, the slow search of Unicode is skipped. */
function isSmallAndCaseless(set: CharSet): boolean {
  let allowance = 32;
  for (let i = 0; i < set.length; i += 2) {
    for (let code = set[i]; code < set[i + 1]; code++) {
      const char = String.fromCodePoint(code);
      if (allowance-- === 0 || char.toUpperCase() !== char || char.toLowerCase() !== char) return false;
    }
  }
  return true;
}

function otherCasesByEngine(set: CharSet, unicode: boolean): CharSet[] {
  const written = (code: number) =>
    unicode ? `\\u{${code.toString(16)}}` : `\\u${code.toString(16).padStart(4, '0')}`;
  let ranges = '';
  for (let i = 0; i < set.length; i += 2) ranges += `${written(set[i])}-${written(set[i + 1] - 1)}`;
  const found = casedCharacters().match(new RegExp(`[${ranges}]`, unicode ? 'giu' : 'gi')) ?? [];
  const codes = found.map((char) => char.codePointAt(0) as number);
  // Most of what a wide range finds is its own members.
  return codes.filter((code) => !contains(set, code)).map((code) => charRange(code));
}

/** The characters that match the set under the `i` flag, with or without `u`. */
export function withOtherCases(set: CharSet, unicode: boolean): CharSet {
  const upper = clip(set, 0x41, 0x5b).map((bound) => bound + CASE_DISTANCE);
  const lower = clip(set, 0x61, 0x7b);
  const letters = union([upper, lower]);
  const parts = [set, letters, letters.map((bound) => bound - CASE_DISTANCE)];
  if (unicode) {
    // Only under `u` does an ASCII letter match another script's: the Kelvin sign and the long s.
    if (clip(letters, 0x6b, 0x6c).length > 0) parts.push(charRange(0x212a));
    if (clip(letters, 0x73, 0x74).length > 0) parts.push(charRange(0x17f));
  }
  const rest = clip(set, ASCII_LIMIT, CODE_POINT_LIMIT);
  return union(isSmallAndCaseless(rest) ? parts : parts.concat(otherCasesByEngine(rest, unicode)));
}
