// jison's reader knows neither JavaScript nor errors: what it does not recognise, it skips. Some working grammars
// rest on that, so a grammar that `GrammarScanner` fails on gets a second reading with jison's idea of a token.
import { Refusal } from '../diagnostics';
import { GrammarScanner } from './grammar-scanner';
import { codeAt } from './javascript';
import { lenientBraceEnd } from './lenient-braces';

const STRING = /"[^"]+"|'[^']+'/y;
const PLAIN_TYPE = /<[A-Za-z]*>/y;
/** jison reads these wherever a word ends, as in `%left-`, and drops the line of any other directive. */
const DIRECTIVE = /%(?:ebnf|prec|start|left|right|nonassoc|parse-param|options)\b/y;
const OTHER_DIRECTIVE = /%[A-Za-z].*/y;
/** Tokens that both readers agree on. */
const ALIKE = /[A-Za-z:;|]|%%|->|\[[A-Za-z][\w-]*\]/y;
const SKIPPED = /\/\/.*|[\s\S]/y;

export class LenientScanner extends GrammarScanner {
  /** For each closing delimiter, the place from which the text is known not to have it. */
  private readonly absent = new Map<string, number>();

  protected override read(): void {
    const { text } = this.source;
    for (this.start = this.end; this.start < text.length; this.start = this.end) {
      if (this.sees(ALIKE) || (this.inRules && this.ebnf && '()*+?'.includes(text[this.start]))) break;
      if (this.readDiffering()) return;
      const comment = this.commentEnd(this.start);
      if (comment >= 0) this.end = comment;
      else if (!this.takes(OTHER_DIRECTIVE) && !this.takes(PLAIN_TYPE)) this.takes(SKIPPED);
    }
    this.end = this.start;
    super.read();
  }

  private sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.start;
    return pattern.test(this.source.text);
  }

  private takes(pattern: RegExp): boolean {
    if (!this.sees(pattern)) return false;
    this.end = pattern.lastIndex;
    return true;
  }

  private closerFrom(closer: string, from: number): number {
    if (from >= (this.absent.get(closer) ?? Number.POSITIVE_INFINITY)) return -1;
    const index = this.source.text.indexOf(closer, from);
    if (index < 0) this.absent.set(closer, from);
    return index;
  }

  /** The index after the block comment at `start`, or -1 if no whole one is there. */
  private commentEnd(start: number): number {
    const close = this.source.text.startsWith('/*', start) ? this.closerFrom('*/', start + 2) : -1;
    return close < 0 ? close : close + 2;
  }

  /** Reads a token whose end jison finds in its own way, if one starts here. */
  private readDiffering(): boolean {
    const { source, start } = this;
    const { text } = source;
    if (this.takes(STRING)) {
      this.kind = 'string';
      this.value = text.slice(start + 1, this.end - 1);
      return true;
    }
    if (this.takes(DIRECTIVE)) {
      this.kind = 'directive';
      this.value = text.slice(start + 1, this.end);
      return true;
    }
    if (text.startsWith('%lex', start)) return this.readLexer();
    if (this.readBlock('{{', '}}') || this.readBlock('%{', '%}')) return true;
    if (text[start] !== '{') return false;
    const close = lenientBraceEnd(text, start, (at) => this.commentEnd(at));
    if (close < 0) throw new Refusal('unclosed-code', this.span(start, start + 1), 'this "{" is never closed');
    this.kind = 'braces';
    this.code = codeAt(this.span(start + 1, close));
    this.end = close + 1;
    return true;
  }

  private readBlock(opener: string, closer: string): boolean {
    const close = this.source.text.startsWith(opener, this.start) ? this.closerFrom(closer, this.start + 2) : -1;
    if (close < 0) return false;
    this.kind = 'block';
    this.code = codeAt(this.span(this.start + 2, close));
    this.end = close + 2;
    return true;
  }

  private readLexer(): boolean {
    let close = this.closerFrom('/lex', this.start);
    while (close >= 0 && /\w/.test(this.source.text[close + '/lex'.length] ?? '')) {
      close = this.closerFrom('/lex', close + 1);
    }
    if (close < 0) {
      this.absent.set('/lex', this.start);
      return false;
    }
    this.kind = 'lexer';
    this.lexerText = this.span(this.start + '%lex'.length, close);
    this.end = close + '/lex'.length;
    return true;
  }
}
