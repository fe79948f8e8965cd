import { expect, test } from 'vitest';
import { CODE_POINT_LIMIT, charRange, contains, UNIT_LIMIT } from '../../src/characters/char-set';
import { propertySet, withOtherCases } from '../../src/characters/unicode';
import { PatternParser } from '../../src/lexer/parse-pattern';
import { dfaMatch, scannerOf, specOf } from './support';

function setByRegex(regex, limit) {
  const bounds = [];
  for (let code = 0; code <= limit; code++) {
    const inside = code < limit && regex.test(String.fromCodePoint(code));
    if (inside !== (bounds.length % 2 === 1)) bounds.push(code);
  }
  return bounds;
}

test.each(['L', 'Cn', 'Co', 'Cs', 'Script=Han'])('\\p{%s} has the code points that the engine gives it', (name) => {
  expect(propertySet(name)).toEqual(setByRegex(new RegExp(`\\p{${name}}`, 'u'), CODE_POINT_LIMIT));
});

test.each([/\s/, /\W/i, /\D/, /./, /./s, /[^k]/i, /[\u0080-\u1fff]/i])(
  '%s has the units it has in a RegExp',
  (regex) => {
    expect(new PatternParser().parse(regex.source, regex.flags).set).toEqual(setByRegex(regex, UNIT_LIMIT));
  },
);

test.each([/\P{Lu}/iu, /[^\p{Lu}]/iu, /[^\P{Ll}]/iu])(
  '%s folds case before or after negating, as it should',
  (regex) => {
    const spec = specOf([regex]);
    const scanner = scannerOf(spec);
    const chars = [...'aAéÉ1𐐀𐐨😀'];
    expect(chars.filter((char) => dfaMatch(spec, scanner, char))).toEqual(chars.filter((char) => regex.test(char)));
  },
);

test.each(['i', 'iu'])('with the flags %s, letters match their other cases and no more', (flags) => {
  const unicode = flags.includes('u');
  for (const char of [...'kKsSiIıİßẞσςǅµΐé†\u212a\u017f\u1fd3', ...(unicode ? ['𐐀'] : [])]) {
    const limit = unicode ? 2 * UNIT_LIMIT : UNIT_LIMIT;
    const set = withOtherCases(charRange(char.codePointAt(0)), unicode);
    expect(set, char).toEqual(setByRegex(new RegExp(char, flags), limit));
  }
  expect(contains(withOtherCases(charRange(0x6b), unicode), 0x212a)).toBe(unicode);
});
