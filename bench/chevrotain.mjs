import { createToken, EmbeddedActionsParser, Lexer } from 'chevrotain';

/** A parse function from token patterns and a function that defines the rules, of which `document` is the first. */
export function chevrotainParser(patterns, positionTracking, defineRules) {
  const tokens = Object.fromEntries(
    Object.entries(patterns).map(([name, pattern]) => [name, createToken({ name, pattern })]),
  );
  const blank = createToken({ name: 'blank', pattern: /[ \t\r\n]+/, group: Lexer.SKIPPED, line_breaks: true });
  const vocabulary = [blank, ...Object.values(tokens)];
  const lexer = new Lexer(vocabulary, { positionTracking, ensureOptimizations: true });
  const parser = new (class extends EmbeddedActionsParser {
    constructor() {
      super(vocabulary);
      defineRules(this, tokens);
      this.performSelfAnalysis();
    }
  })();
  return (text) => {
    parser.input = lexer.tokenize(text).tokens;
    const value = parser.document();
    if (parser.errors.length) throw parser.errors[0];
    return value;
  };
}
