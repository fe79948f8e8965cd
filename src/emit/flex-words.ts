// What flex's names become in a generated lexer. The reader has found which of them the lexer's code uses.
import type { Code } from '../syntax/code';
import type { LexerSpec } from '../syntax/lex/spec';
import type { Style } from './action-function';
import { isShorthand } from './code-facts';
import type { ExportName, Imports } from './runtime-templates';
import { type Edit, excerpt, literal, quote, type Text } from './text';

/** The words that are plain functions. They are declared, so the code's own local names hide them as usual. */
const FUNCTIONS = new Map<string, ExportName>([
  ['BEGIN', 'flexBegin'],
  ['input', 'flexInput'],
  ['unput', 'flexUnput'],
  ['yy_pop_state', 'flexPopState'],
  ['yy_push_state', 'flexPushState'],
  ['yy_top_state', 'flexTopState'],
  ['yyless', 'flexLess'],
  ['yymore', 'flexMore'],
]);

const BEFORE_STATEMENT = /^(?:[;{})]|else)$/;

export class FlexWords {
  constructor(
    private readonly spec: LexerSpec,
    private readonly imports: Imports,
  ) {}

  /** Constants for the functions and bare names, which go before the lexer's own code. */
  declarations({ typing }: Style): string[] {
    const { words = [], symbols = [] } = this.spec.flexNames ?? {};
    const functions = [...words].flatMap((word) => {
      const name = FUNCTIONS.get(word);
      return name ? `const ${word} = ${this.imports.refer(name)};\n` : [];
    });
    // A name that is only ever returned is replaced by its id, and `void` keeps TypeScript from calling it unused.
    const names = [...symbols].map((name) => `const ${name} = ${quote(name)};${typing ? ` void ${name};` : ''}\n`);
    return [...functions, ...names];
  }

  /** The variables of the action function that hold parameters, each with its value. */
  parameters(): string[][] {
    return [...(this.spec.flexNames?.parameters ?? [])].map(([name, index]) => [
      name,
      this.imports.call('flexParameter', `${index}`),
    ]);
  }

  /** The action function, made to run with the state that the words need. */
  around(actionFunction: Text): Text {
    const { flexNames } = this.spec;
    if (!flexNames || flexNames.words.size + flexNames.parameters.size === 0) return actionFunction;
    return [`${this.imports.refer('withFlexScope')}(`, actionFunction, ')'];
  }

  /** Whether an action leaves a `yylval` for a later match, whose rule must then run an action to take it. */
  get carriesValue(): boolean {
    return this.spec.rules.some(
      ({ action: { tokens } }) =>
        tokens.some(({ text, isFlexWord }) => isFlexWord && text === 'yylval') &&
        !tokens.some(({ text }) => text === 'return'),
    );
  }

  /** A block of the lexer's prologue or epilogue. */
  block(code: Code): Text {
    return excerpt(code, this.edits(code));
  }

  /** `taken` has the starts of the tokens that the caller replaces itself. */
  edits(code: Code, taken?: Set<number>): Edit[] {
    const declared = this.spec.flexNames?.symbols;
    return code.tokens.flatMap(({ text: word, start, isFlexWord, namesSymbol }, index) => {
      // A token that is named as a global is has no constant.
      if (namesSymbol && !declared?.has(word)) return { start, end: start + word.length, text: quote(word) };
      if (!isFlexWord || FUNCTIONS.has(word) || taken?.has(start)) return [];
      const key = isShorthand(code.tokens, index) ? `${word}: ` : '';
      return { start, end: start + word.length, text: key + this.replacement(code, index) };
    });
  }

  private replacement(code: Code, index: number): string {
    const { imports, spec } = this;
    const word = code.tokens[index].text;
    const next = code.tokens[index + 1]?.text;
    const leaving = startsStatement(code, index) ? 'return ' : '';
    switch (word) {
      case 'ECHO':
        return imports.refer('flexEcho') + (next === '(' ? '' : '()');
      case 'yyterminate':
        return leaving + imports.refer('flexTerminate');
      case 'REJECT': {
        const atLineStart = [...spec.rules.keys()].filter((id) => spec.rules[id].atLineStart);
        const trailing = { ...spec.rules.map(({ trailingContext }) => trailingContext) };
        const call = imports.call('flexReject', literal({ atLineStart, trailing }));
        return leaving + (next === '(' ? `(() => ${call})` : call);
      }
      case 'YY_START':
      case 'YYSTATE':
        return `${imports.refer('flexScope')}.lexer.topState()`;
      default:
        return word === 'yylval' && next === '.'
          ? imports.call('flexUnion')
          : `${imports.refer('flexScope')}.lexer.${word}`;
    }
  }
}

function startsStatement({ text, tokens }: Code, index: number): boolean {
  const before = tokens[index - 1];
  if (!before || BEFORE_STATEMENT.test(before.text)) return true;
  const isOperand = before.kind !== 'punctuator' || /^(?:\]|\+\+|--)$/.test(before.text);
  return isOperand && text.slice(before.start, tokens[index].start).includes('\n');
}
