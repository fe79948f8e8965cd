import type { Span } from '../source';

/** A JavaScript token other than white space or a comment. */
export interface CodeToken {
  /** A `reference` is one of `@1`, `@-1`, `@$`, `@name`, `$-1`, `$[name]`, `#1`, `##name`, `#TOKEN#` and their like. */
  kind: 'name' | 'reference' | 'string' | 'template' | 'regex' | 'number' | 'punctuator' | 'invalid';
  text: string;
  /** An index into `Code.text`. */
  start: number;
  /** In a lexer's code, the bare name of a token or start condition. It stands for that name as a string. */
  namesSymbol?: boolean;
  /** In a lexer's code, one of flex's words, where the grammar has not declared that name. */
  isFlexWord?: boolean;
}

/** JavaScript or TypeScript from a grammar, without the delimiters around it. */
export interface Code {
  text: string;
  tokens: CodeToken[];
  span: Span;
  /** `text` is exactly the text of `span`. Not so for code from a JSON string, or that lowering wrote. */
  verbatim: boolean;
}
