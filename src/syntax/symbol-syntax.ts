import type { GrammarFileSwitches } from '../dialect';

/** How one dialect writes the tokens of a grammar. The patterns are sticky. */
export interface SymbolSyntax {
  name: RegExp;
  /** With its quotes. */
  string: RegExp;
  unquote(body: string): string;
  /** With its square brackets. */
  alias: RegExp;
  arrow: RegExp;
  /** `'a b'` is two symbols. */
  splitsStrings: boolean;
  /** `{{ }}` is a block of code. */
  doubleBraces: boolean;
  /** `%\}` and `}\}` stand for the closer of a block. */
  escapedClosers: boolean;
  /** `rule "description":`. */
  ruleDescriptions: boolean;
  /** `rule "label":`, which syntax errors then use. */
  ruleLabels: boolean;
}

const ESCAPED_STRING = /"[^"\\\n]*(?:\\.[^"\\\n]*)*"|'[^'\\\n]*(?:\\.[^'\\\n]*)*'/y;
const C_ESCAPE = /\\(?:([0-7]{1,3})|x([\da-fA-F]{1,2})|u([\da-fA-F]{4})|U([\da-fA-F]{8})|u\{([\da-fA-F]{1,6})\}|(.))/g;
const CONTROLS: Record<string, string> = { a: '\x07', b: '\b', f: '\f', n: '\n', r: '\r', t: '\t', v: '\v' };

/** The value of a string with the escapes of C and JavaScript. */
export function unescapeString(body: string): string {
  return body.replace(C_ESCAPE, (whole, octal, byte, unit, long, braced, character) => {
    if (character) return CONTROLS[character] ?? character;
    const point = octal ? Number.parseInt(octal, 8) : Number.parseInt(byte ?? unit ?? long ?? braced, 16);
    return point <= 0x10ffff ? String.fromCodePoint(point) : whole;
  });
}

export const SYMBOL_SYNTAX: Record<GrammarFileSwitches['grammarSyntax'], () => SymbolSyntax> = {
  jison: () => ({
    name: /[A-Za-z][\w-]*/y,
    string: /"[^"\n]*"|'[^'\n]*'/y,
    unquote: (body) => body,
    alias: /\[[A-Za-z][\w-]*\]/y,
    arrow: /->/y,
    splitsStrings: true,
    doubleBraces: true,
    escapedClosers: false,
    ruleDescriptions: false,
    ruleLabels: false,
  }),
  gho: () => ({
    name: /[\p{Alphabetic}_](?:[\p{Alphabetic}\p{N}_]|-(?!>))*|\$e(?:nd|of)\b/uy,
    string: ESCAPED_STRING,
    unquote: (body) => body.replace(/\\\\|\\(['"])/g, (whole, quote) => quote ?? whole),
    alias: /\[[\p{Alphabetic}_][\p{Alphabetic}\p{N}_]*\]/uy,
    arrow: /->|=>|→/y,
    splitsStrings: false,
    doubleBraces: true,
    escapedClosers: true,
    ruleDescriptions: true,
    ruleLabels: false,
  }),
  bison: () => ({
    name: /[\p{Alphabetic}_.](?:[\p{Alphabetic}\p{N}_.]|-(?!>))*|\$end\b/uy,
    string: ESCAPED_STRING,
    unquote: unescapeString,
    alias: /\[ *[\p{Alphabetic}_.][\p{Alphabetic}\p{N}_.-]* *\]/uy,
    arrow: /->/y,
    splitsStrings: false,
    doubleBraces: false,
    escapedClosers: false,
    ruleDescriptions: false,
    ruleLabels: true,
  }),
};
