import type { Dialect } from '../../dialect';
import { nearestName } from '../../nearest-name';

/** The options that mean something to a lexer. Only these pass from a grammar to its lexer. */
export const LEXER_OPTIONS = [
  'backtrack_lexer',
  'case-insensitive',
  'debug',
  'flex',
  'indent-width',
  'lexerErrorsAreRecoverable',
  'post_lex',
  'pre_lex',
  'ranges',
  'xregexp',
];

/** These choose the output of a lexer that has no parser. */
const OF_THE_MODULE = new Set(['moduleName', 'moduleType']);

/** flex's options for the C code that it writes. Each may have `no` before it. */
const C_OPTIONS = new RegExp(
  `^(?:no)?(?:${[
    '[78]bit|c\\+\\+|posix-compat|emit|rewrite|align|(?:always-|never-)?interactive|array|backup|batch|bison-(?:bridge|locations)|default|ecs',
    'extra-type|fast|full|header(?:-file)?|input|lex-compat|line|main|meta-ecs|outfile|perf-report|pointer|posix',
    'prefix|read|reentrant|reject|stack|stdinit|stdout|tables-\\w+|unistd|unput|verbose|warn|yy\\w+',
  ].join('|')})$`,
  'i',
);

/** flex's spellings of `case-insensitive`, and whether each turns it on. */
const CASE_OPTIONS = new Map([
  ['caseless', true],
  ['nocaseful', true],
  ['nocase-sensitive', true],
  ['caseful', false],
  ['case-sensitive', false],
  ['nocaseless', false],
  ['nocase-insensitive', false],
]);

/** A lexer's options: its own, over those that it inherits from the grammar. */
export class LexerOptions {
  private readonly values = new Map<string, unknown>();
  private readonly written = new Map<string, unknown>();

  constructor(
    private readonly dialect: Dialect,
    inherited: Record<string, unknown>,
  ) {
    if (!dialect.lexerInheritsOptions) return;
    for (const [given, value] of Object.entries(inherited)) {
      // A grammar's options are in camel case by now, and flex's are known by their dashes.
      const dashed = given.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
      const name = [given, dashed].find((spelling) => this.hasEffect(spelling));
      if (name) this.set(name, value);
    }
    this.written.clear();
  }

  set(name: string, value: unknown): void {
    if (value === undefined) return;
    this.written.set(name, value);
    if (this.isFlexs && CASE_OPTIONS.has(name)) this.set('case-insensitive', CASE_OPTIONS.get(name) === Boolean(value));
    else if (!this.isForC(name)) this.values.set(this.key(name), value);
  }

  get(name: string): unknown {
    return this.values.get(this.key(name));
  }

  /** Whether the lexer itself has turned the option on so far, in this very spelling. */
  isWritten(name: string): boolean {
    return Boolean(this.written.get(name));
  }

  isKnown(name: string): boolean {
    return this.hasEffect(name) || this.isForC(name) || OF_THE_MODULE.has(name);
  }

  /** The warning for an option that does not exist. Only flex's lexers cannot make one up for their actions to read. */
  complaintAbout(name: string): string | undefined {
    if (this.isKnown(name)) return undefined;
    const nearest = name === 'case-sensitive' ? undefined : nearestName(name, LEXER_OPTIONS);
    if (!nearest && !this.isFlexs) return undefined;
    return `a lexer has no option ${name}${nearest ? `; did you mean ${nearest}?` : ''}`;
  }

  get flags(): string {
    return this.get('case-insensitive') ? 'i' : '';
  }

  /** The lexer's own options, under the names that it gives them. */
  asWritten(): Record<string, unknown> {
    return Object.fromEntries(this.written);
  }

  toRecord(): Record<string, unknown> {
    return Object.fromEntries(this.values);
  }

  private get isFlexs(): boolean {
    return this.dialect.patternSyntax === 'flex';
  }

  private isForC(name: string): boolean {
    return this.isFlexs && (name === 'nodebug' || C_OPTIONS.test(name));
  }

  private hasEffect(name: string): boolean {
    const key = this.key(name);
    return LEXER_OPTIONS.some((known) => this.key(known) === key) || (this.isFlexs && CASE_OPTIONS.has(name));
  }

  private key(name: string): string {
    if (this.dialect.patternSyntax !== 'gho') return name;
    return name
      .replace(/^[A-Z]/, (first) => first.toLowerCase())
      .replace(/-([A-Za-z])/g, (_, letter: string) => letter.toUpperCase())
      .replaceAll('-', '_');
  }
}
