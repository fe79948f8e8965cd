// A recursive-descent parser for the language of grammar.jison, written for speed: it has no tokens, compares
// character codes, and finds the end of a text or a comment with `indexOf`.

const [QUOTE, HASH, BANG, SLASH, BACKSLASH, DOT, BAR, COMMA, LEFT, RIGHT] = [...'"#!/\\.|,()'].map((char) =>
  char.charCodeAt(0),
);

const isBlank = (code) => code === 32 || code === 10 || code === 9 || code === 13;
const isDigit = (code) => code >= 48 && code <= 57;
const isLetter = (code) => (code >= 97 && code <= 122) || code === 95;

class Parser {
  constructor(text) {
    this.text = text;
    this.at = 0;
  }

  fail(expected) {
    throw new SyntaxError(`Expected ${expected} at offset ${this.at}`);
  }

  /** Skips white space, and returns the code of the next character. */
  peek() {
    while (isBlank(this.text.charCodeAt(this.at))) this.at++;
    return this.text.charCodeAt(this.at);
  }

  take(code) {
    if (this.peek() !== code) return false;
    this.at++;
    return true;
  }

  close() {
    this.peek();
    if (!this.text.startsWith('}}', this.at)) this.fail('}}');
    this.at += 2;
  }

  /** The parts up to the end of the input, or up to the tag that ends a block. */
  parts() {
    const { text } = this;
    const parts = [];
    for (;;) {
      const open = text.indexOf('{{', this.at);
      const end = open < 0 ? text.length : open;
      if (end > this.at) parts.push({ kind: 'text', text: text.slice(this.at, end) });
      this.at = end;
      if (open < 0) return parts;
      const mark = text.charCodeAt(open + 2);
      if (mark === SLASH) return parts;
      if (mark === BANG) this.comment();
      else parts.push(mark === HASH ? this.block() : this.output());
    }
  }

  comment() {
    const end = this.text.indexOf('}}', this.at);
    if (end < 0) this.fail('the end of the comment');
    this.at = end + 2;
  }

  output() {
    this.at += '{{'.length;
    const value = this.pipeline();
    this.close();
    return { kind: 'output', value };
  }

  block() {
    this.at += '{{#'.length;
    const name = this.name();
    const value = this.pipeline();
    this.close();
    const parts = this.parts();
    this.at += '{{/'.length;
    if (this.name() !== name) this.fail(`the end of the block ${name}`);
    this.close();
    return { kind: 'block', name, value, parts };
  }

  pipeline() {
    let value = this.operand();
    while (this.take(BAR)) {
      const name = this.name();
      const operands = [];
      if (this.take(LEFT)) {
        do operands.push(this.operand());
        while (this.take(COMMA));
        if (!this.take(RIGHT)) this.fail(')');
      }
      value = { kind: 'filter', name, value, operands };
    }
    return value;
  }

  operand() {
    const code = this.peek();
    if (code === QUOTE) return { kind: 'literal', value: this.string() };
    if (isDigit(code)) return { kind: 'literal', value: this.number() };
    const first = this.name();
    if (first === 'true' || first === 'false') return { kind: 'literal', value: first === 'true' };
    const names = [first];
    while (this.take(DOT)) names.push(this.name());
    return { kind: 'path', names };
  }

  name() {
    const { text } = this;
    let code = this.peek();
    if (!isLetter(code)) this.fail('a name');
    const start = this.at;
    let end = start;
    while (isLetter(code) || isDigit(code)) code = text.charCodeAt(++end);
    this.at = end;
    return text.slice(start, end);
  }

  number() {
    const { text, at: start } = this;
    let end = start;
    while (isDigit(text.charCodeAt(end))) end++;
    if (text.charCodeAt(end) === DOT && isDigit(text.charCodeAt(end + 1))) {
      do end++;
      while (isDigit(text.charCodeAt(end)));
    }
    this.at = end;
    return Number(text.slice(start, end));
  }

  string() {
    const { text } = this;
    let value = '';
    let start = this.at + 1;
    for (let end = start; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === QUOTE) {
        this.at = end + 1;
        return value + text.slice(start, end);
      }
      if (code !== BACKSLASH) continue;
      value += text.slice(start, end++) + (text[end] === 'n' ? '\n' : text[end]);
      start = end + 1;
    }
    return this.fail('the end of the string');
  }
}

exports.parse = (text) => {
  const parser = new Parser(text);
  const parts = parser.parts();
  if (parser.at < text.length) parser.fail('the end of the input');
  return parts;
};
