// Reads a JavaScript regex into a `Pattern`. regexpp parses the syntax. This works the flags into the sets of
// characters, so that no later stage needs to know about case, `.` or code points.
import type { AST } from '@eslint-community/regexpp';
import { type CharSet, CODE_POINT_LIMIT, charRange, complement, UNIT_LIMIT, union } from '../characters/char-set';
import { propertySet, withOtherCases } from '../characters/unicode';
import { choiceOf, type Pattern } from './pattern';
import { parseRegex } from './regex-syntax';
import { codePointPattern } from './surrogates';

const DIGITS: CharSet = [0x30, 0x3a];
const WORD: CharSet = [0x30, 0x3a, 0x41, 0x5b, 0x5f, 0x60, 0x61, 0x7b];
const WORD_FOLDED: CharSet = [...WORD, 0x17f, 0x180, 0x212a, 0x212b];
const LINE_ENDS: CharSet = [0x0a, 0x0b, 0x0d, 0x0e, 0x2028, 0x202a];
const SPACES: CharSet = [
  0x09, 0x0e, 0x20, 0x21, 0xa0, 0xa1, 0x1680, 0x1681, 0x2000, 0x200b, 0x2028, 0x202a, 0x202f, 0x2030, 0x205f, 0x2060,
  0x3000, 0x3001, 0xfeff, 0xff00,
];

/** Most rules are a plain word or operator. Those bypass regexpp, which is slow until the engine has warmed up. */
const PLAIN_TEXT = /^((?:[\w !"#%&',:;<=>@`~-]|\\[$()*+./?[\\\]^{|}])+)(\\b)?$/;

/** Turns regexpp's tree into a `Pattern` under one set of flags. */
class Translator {
  private readonly ignoreCase: boolean;
  private readonly dotAll: boolean;
  private readonly unicode: boolean;
  private readonly keepsChoices: boolean;
  private readonly limit: number;
  private readonly word: CharSet;
  /** By source text. Macros and keywords repeat the same few characters and classes many times. */
  private readonly characters = new Map<string | number, Pattern>();

  constructor(flags: string, keepsChoices: boolean) {
    this.keepsChoices = keepsChoices;
    this.ignoreCase = flags.includes('i');
    this.dotAll = flags.includes('s');
    this.unicode = flags.includes('u');
    this.limit = this.unicode ? CODE_POINT_LIMIT : UNIT_LIMIT;
    this.word = this.unicode && this.ignoreCase ? WORD_FOLDED : WORD;
  }

  choice(alternatives: AST.Alternative[]): Pattern {
    const parts = alternatives.map(({ elements }): Pattern => {
      if (elements.length === 1) return this.element(elements[0]);
      return { kind: 'sequence', parts: elements.map((element) => this.element(element)) };
    });
    if (parts.length === 1) return parts[0];
    return this.keepsChoices ? { kind: 'choice', parts } : choiceOf(parts);
  }

  plainText(text: string, endsAtBoundary: boolean): Pattern {
    const parts: Pattern[] = [];
    for (let i = 0; i < text.length; i++) parts.push(this.literal(text.charCodeAt(text[i] === '\\' ? ++i : i)));
    if (endsAtBoundary) parts.push({ kind: 'boundary', word: this.word, negate: false });
    return { kind: 'sequence', parts };
  }

  private element(node: AST.Element): Pattern {
    switch (node.type) {
      case 'Character':
        return this.literal(node.value);
      case 'Group':
      case 'CapturingGroup':
        return this.choice(node.alternatives);
      case 'Quantifier':
        return { kind: 'repeat', body: this.element(node.element), min: node.min, max: node.max, greedy: node.greedy };
      case 'Backreference':
        return { kind: 'backreference' };
      case 'Assertion':
        return this.assertion(node);
      default:
        return this.characterClass(node);
    }
  }

  private assertion(node: AST.Assertion): Pattern {
    switch (node.kind) {
      case 'start':
      case 'end':
        return { kind: node.kind };
      case 'word':
        return { kind: 'boundary', word: this.word, negate: node.negate };
      default:
        return { kind: node.kind, body: this.choice(node.alternatives), negate: node.negate };
    }
  }

  private literal(code: number): Pattern {
    return this.characters.get(code) ?? this.remember(code, this.folded(charRange(code)));
  }

  private characterClass(node: AST.Node): Pattern {
    const known = this.characters.get(node.raw);
    return known ?? this.remember(node.raw, node.type === 'CharacterClass' ? this.classSet(node) : this.setOf([node]));
  }

  private remember(key: string | number, set: CharSet): Pattern {
    const pattern: Pattern = this.unicode ? codePointPattern(set) : { kind: 'unit', set };
    this.characters.set(key, pattern);
    return pattern;
  }

  private folded(set: CharSet): CharSet {
    return this.ignoreCase ? withOtherCases(set, this.unicode) : set;
  }

  private classSet({ elements, negate }: AST.CharacterClass): CharSet {
    const set = this.setOf(elements);
    return negate ? complement(set, this.limit) : set;
  }

  private setOf(nodes: AST.Node[]): CharSet {
    const listed: CharSet[] = [];
    // `\d`, `\s`, `\w` and `.` already hold every case of their letters, so they need no folding.
    const predefined: CharSet[] = [];
    for (const node of nodes) {
      if (node.type === 'Character') listed.push(charRange(node.value));
      else if (node.type === 'CharacterClassRange') listed.push(charRange(node.min.value, node.max.value));
      else if (node.type === 'CharacterSet') (node.kind === 'property' ? listed : predefined).push(this.namedSet(node));
    }
    return union([this.folded(union(listed)), ...predefined]);
  }

  private namedSet(node: AST.CharacterSet): CharSet {
    if (node.kind === 'any') return complement(this.dotAll ? [] : LINE_ENDS, this.limit);
    const set =
      node.kind === 'property'
        ? propertySet(node.value === null ? node.key : `${node.key}=${node.value}`)
        : { digit: DIGITS, space: SPACES, word: this.word }[node.kind];
    return node.negate ? complement(set, this.limit) : set;
  }
}

/** Reads JavaScript regexes. It heeds the flags `i`, `s` and `u`. */
export class PatternParser {
  private readonly translators = new Map<string, Translator>();
  private readonly keepsChoices: boolean;

  /** With `keepsChoices`, `a|\w` stays two ways to match, as it is to a backtracking regex. */
  constructor({ keepsChoices = false } = {}) {
    this.keepsChoices = keepsChoices;
  }

  /** Throws a `SyntaxError` if the source is not a regex. */
  parse(source: string, flags: string): Pattern {
    let translator = this.translators.get(flags);
    if (!translator) {
      translator = new Translator(flags, this.keepsChoices);
      this.translators.set(flags, translator);
    }
    const plain = PLAIN_TEXT.exec(source);
    if (plain) return translator.plainText(plain[1], plain[2] !== undefined);
    return translator.choice(parseRegex(source, flags).alternatives);
  }
}
