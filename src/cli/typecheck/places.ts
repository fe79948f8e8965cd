// From an error in the generated TypeScript to a problem in the grammar.
import type { Problem } from '../../diagnostics';
import { type Excerpt, piecesOf, plain, type Text, textOf } from '../../emit/text';
import type { Grammar } from '../../grammar/grammar';
import type { Span } from '../../source';
import type { Code } from '../../syntax/code';
import { codeTokens, spanInCode } from '../../syntax/javascript';
import type { TscError } from './tsc';

/** What TypeScript counts as the end of a line. */
const LINE_END = /\r\n?|[\n\u2028\u2029]/g;

/** The first token from an index on, since the compiler prints no end for an error. */
export function tokenSpan(source: Span['source'], start: number): Span {
  const [token] = codeTokens(source.text.slice(start, start + 200).split('\n', 1)[0]);
  const from = start + (token?.start ?? 0);
  return { source, start: from, end: from + (token?.text.length ?? 0) };
}

function textOfSpan({ source, start, end }: Span): string {
  return source.text.slice(start, end);
}

/** The types that the grammar states, in the order written. */
function statedTypes({ symbols, parameters, sharedStateType }: Grammar): Code[] {
  const types = [...symbols, ...parameters, { type: sharedStateType }].flatMap(({ type }) => type ?? []);
  return types.filter(({ verbatim, tokens }) => verbatim && tokens.length > 0);
}

/** The typed module of a grammar, which knows where each part of it comes from. */
export class TypedModule {
  readonly code: string;
  private readonly lineStarts: number[];
  private readonly excerpts: { at: number; excerpt: Excerpt }[] = [];

  constructor(
    text: Text,
    private readonly grammar: Grammar,
  ) {
    this.code = plain(text);
    this.lineStarts = [0, ...[...this.code.matchAll(LINE_END)].map((end) => end.index + end[0].length)];
    let at = 0;
    for (const piece of piecesOf(text)) {
      if (typeof piece !== 'string' && 'source' in piece) this.excerpts.push({ at, excerpt: piece });
      at += textOf(piece).length;
    }
  }

  /** Undefined if the error is in code that does not come from the grammar. */
  problemFor({ code, lines }: TscError, line: number, column: number): Problem | undefined {
    const index = this.lineStarts[line - 1] + column - 1;
    const found = this.excerpts.find(({ at, excerpt }) => at <= index && index < at + excerpt.text.length);
    const offset = found && found.excerpt.offset + (found.excerpt.verbatim ? index - found.at : 0);
    const span = found ? tokenSpan(found.excerpt.source, offset as number) : this.inStatedType(index);
    if (!span) return undefined;
    const isRule = this.grammar.productions.some((rule) => isSameStart(rule.span, span));
    const [message, ...notes] = lines.map((text) => this.inGrammarsWords(text, span));
    if (isRule) notes.push('This alternative does not assign $$, so its value is $1, or undefined if it is empty.');
    const related = this.typeOfReference(span);
    return { code: 'type-error', severity: 'error', span, message: `${message} (${code})`, notes, related };
  }

  /** A stated type is copied to each place that needs it. An error in any copy is an error in the original. */
  private inStatedType(index: number): Span | undefined {
    const longestFirst = statedTypes(this.grammar).sort((a, b) => b.text.length - a.text.length);
    for (const type of longestFirst) {
      const [first, last] = [type.tokens[0], type.tokens[type.tokens.length - 1]];
      const written = type.text.slice(first.start, last.start + last.text.length);
      const token = type.tokens.find(({ start }) => this.code.startsWith(written, index - (start - first.start)));
      if (token) return spanInCode(type, token.start, token.start + token.text.length);
    }
    return undefined;
  }

  /** The compiler quotes the generated name of a reference, such as `yyval.$`. This puts back what was written. */
  private inGrammarsWords(message: string, near: Span): string {
    const distance = ({ source, offset }: Excerpt) => (source === near.source ? Math.abs(offset - near.start) : 1e9);
    return message.replace(/'(yy[^']*)'/g, (whole, quoted: string) => {
      const isQuoted = ({ text, verbatim }: Excerpt) =>
        !verbatim && text !== '' && quoted.startsWith(text) && !/^[\w$]/.test(quoted.slice(text.length));
      const candidates = this.excerpts.map(({ excerpt }) => excerpt).filter(isQuoted);
      const [edit] = candidates.sort((a, b) => distance(a) - distance(b));
      if (!edit) return whole;
      return `'${textOfSpan(tokenSpan(edit.source, edit.offset))}${quoted.slice(edit.text.length)}'`;
    });
  }

  /** For an error at `$$` or `$1`, where its type is declared. */
  private typeOfReference(span: Span): Problem['related'] {
    const { productions, symbols } = this.grammar;
    for (const { action } of productions) {
      const reference = action?.references.find(
        ({ kind, start, end }) => kind === 'value' && isSameStart(spanInCode(action.code, start, end), span),
      );
      if (reference?.symbol === undefined) continue;
      const { name, type } = symbols[reference.symbol];
      if (!type?.verbatim) return [];
      return [{ span: type.span, message: `${textOfSpan(span)} is the value of ${name}, which has this type` }];
    }
    return [];
  }
}

function isSameStart(a: Span, b: Span): boolean {
  return a.source === b.source && a.start === b.start;
}
