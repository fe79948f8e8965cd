import type { CodeToken } from './code';

const NAME = /(?:[\w$]|[^\0-\x7f\s]|\\u[\da-fA-F]{4}|\\u\{[\da-fA-F]+\})[\w$]*/y;
const NUMBER = /0[xXbBoO]\w+|(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:[eE][+-]?[\d_]+)?n?/y;
const PUNCTUATOR = /\.\.\.|\?\.(?!\d)|=>|\+\+|--|[=!]==|(?:>>>?|<<|\*\*|&&|\|\||\?\?|[-+*/%&|^<>=!])=?|[.?~]/y;
const SPACE = /\s+/y;
const REST_OF_LINE = /.*/y;
const TEMPLATE_STOP = /\\[\s\S]|`|\$\{/g;
const LITERALS: Record<string, RegExp> = {
  '"': /"[^"\\\r\n]*(?:\\(?:\r\n|[\s\S])[^"\\\r\n]*)*"/y,
  "'": /'[^'\\\r\n]*(?:\\(?:\r\n|[\s\S])[^'\\\r\n]*)*'/y,
  '/': /\/(?:[^/[\\\r\n]|\\.|\[(?:[^\]\\\r\n]|\\.)*\])+\/[a-z]*/y,
};
/** `$1`, `$$` and `$name` are not here, since JavaScript reads them as names already. */
const VALUE_REFERENCE = /\$(?:-\d+|\[[A-Za-z_.][\w.-]*\]|<[^\r\n;$]{1,200}?>(?:-?\d+|\$|[A-Za-z_]\w*|\[[\w.-]+\]))/y;
const LOCATION_REFERENCE = /@(?:-?\d+|\$|[A-Za-z_]\w*|\[[A-Za-z_.][\w.-]*\])/y;
const HASH_REFERENCE = /#(?:[A-Za-z_$][\w-]*|[^\w\s#]{1,20})#|##?(?:-?\d+|\$|[A-Za-z_]\w*)/y;

const BEFORE_EXPRESSION = new Set(
  'await case delete do else in instanceof new of return throw typeof void yield'.split(' '),
);
const BEFORE_CONDITION = new Set(['if', 'while', 'for', 'with']);

/**
 * Splits JavaScript or TypeScript with a grammar's references into tokens. It never fails: what is not JavaScript,
 * such as a quote that nothing closes, is an `invalid` token.
 */
export class CodeScanner {
  private position: number;
  private previous = '';
  private previousIsProperty = false;
  /** A slash here divides. */
  private afterOperand = false;
  /** For each open parenthesis, whether a statement follows its partner. */
  private readonly parentheses: boolean[] = [];
  /** For each open brace, whether it is the `${` of a template. */
  private readonly braces: boolean[] = [];
  /** By opening character, how far a literal is known not to close. Trying again would take quadratic time. */
  private unclosedUntil: Record<string, number> | undefined;

  /** Reads from `from`, and counts the `start` of tokens from `origin`. */
  constructor(
    private readonly text: string,
    from: number,
    private readonly origin: number,
  ) {
    this.position = from;
  }

  /** The number of braces that are open, those of templates included. */
  get depth(): number {
    return this.braces.length;
  }

  next(): CodeToken | undefined {
    const start = this.skipBlanks();
    if (start >= this.text.length) return undefined;
    const afterDot = this.previous === '.' || this.previous === '?.';
    const kind = this.read(start, afterDot);
    const text = this.text.slice(start, this.position);
    if (kind === 'punctuator') this.followPunctuator(text, start);
    else if (kind === 'name') this.afterOperand = afterDot || !BEFORE_EXPRESSION.has(text);
    else this.afterOperand = kind !== 'template' || text.endsWith('`');
    this.previous = text;
    this.previousIsProperty = afterDot;
    return { kind, text, start: start - this.origin };
  }

  private skipBlanks(): number {
    const { text } = this;
    for (;;) {
      const unit = text.charCodeAt(this.position);
      if (unit === 32) {
        this.position++;
      } else if (unit < 32 || unit > 127) {
        if (!this.take(SPACE)) return this.position;
      } else if (unit !== 47) {
        return this.position;
      } else if (text[this.position + 1] === '/') {
        this.take(REST_OF_LINE);
      } else {
        const end = text[this.position + 1] === '*' ? text.indexOf('*/', this.position + 2) : -1;
        if (end < 0) return this.position;
        this.position = end + 2;
      }
    }
  }

  private take(pattern: RegExp): boolean {
    pattern.lastIndex = this.position;
    if (!pattern.test(this.text)) return false;
    this.position = pattern.lastIndex;
    return true;
  }

  private read(start: number, afterDot: boolean): CodeToken['kind'] {
    const first = this.text[start];
    const letter = this.text.charCodeAt(start) | 32;
    if (letter >= 97 && letter <= 122 && this.takeName()) return 'name';
    switch (first) {
      case '}':
        if (this.braces.pop()) return this.readTemplate();
        this.position++;
        return 'punctuator';
      case '{':
      case ':':
      case '(':
      case ')':
      case '[':
      case ']':
      case ',':
      case ';':
        if (first === '{') this.braces.push(false);
        this.position++;
        return 'punctuator';
      case '`':
        return this.readTemplate();
      case '"':
      case "'":
        return this.takeLiteral(first) ? 'string' : this.readInvalid(1);
      case '/':
        if (this.text[start + 1] === '*') return this.readInvalid(this.text.length - start);
        if (!this.afterOperand && this.takeLiteral(first)) return 'regex';
        break;
      case '$':
        if (!afterDot && this.take(VALUE_REFERENCE)) return 'reference';
        break;
      case '@':
        return this.take(LOCATION_REFERENCE) ? 'reference' : this.readInvalid(1);
      case '#':
        if (!afterDot && this.take(HASH_REFERENCE)) return 'reference';
        this.position++;
        return this.takeName() ? 'name' : 'invalid';
    }
    if (first <= '9' && this.take(NUMBER)) return 'number';
    if (this.takeName()) return 'name';
    return this.take(PUNCTUATOR) ? 'punctuator' : this.readInvalid(1);
  }

  private takeName(): boolean {
    if (!this.take(NAME)) return false;
    for (;;) {
      const unit = this.text.charCodeAt(this.position);
      if (!(unit === 92 || unit > 127) || !this.take(NAME)) return true;
    }
  }

  private takeLiteral(opener: string): boolean {
    const start = this.position;
    if (start < (this.unclosedUntil?.[opener] ?? 0)) return false;
    if (this.take(LITERALS[opener])) return true;
    this.take(REST_OF_LINE);
    this.unclosedUntil = { ...this.unclosedUntil, [opener]: this.position };
    this.position = start;
    return false;
  }

  private readInvalid(length: number): 'invalid' {
    this.position += length;
    return 'invalid';
  }

  /** Reads from a backquote or the `}` of a substitution to the next backquote or `${`. */
  private readTemplate(): 'template' | 'invalid' {
    TEMPLATE_STOP.lastIndex = this.position + 1;
    for (let stop = TEMPLATE_STOP.exec(this.text); stop; stop = TEMPLATE_STOP.exec(this.text)) {
      if (stop[0][0] === '\\') continue;
      if (stop[0] === '${') this.braces.push(true);
      this.position = TEMPLATE_STOP.lastIndex;
      return 'template';
    }
    return this.readInvalid(this.text.length - this.position);
  }

  private followPunctuator(text: string, start: number): void {
    switch (text) {
      case '(':
        this.parentheses.push(!this.previousIsProperty && BEFORE_CONDITION.has(this.previous));
        this.afterOperand = false;
        break;
      case ')':
        this.afterOperand = !this.parentheses.pop();
        break;
      case ']':
      case '++':
      case '--':
        this.afterOperand = true;
        break;
      case '!':
        // TypeScript's `value!` is still an operand.
        this.afterOperand &&= !/\s/.test(this.text[start - 1]);
        break;
      default:
        // That includes `}`: nobody divides an object literal or a function.
        this.afterOperand = false;
    }
  }
}
