// The functions of a module, as methods of its parser object.

import type { Value } from '../core/types';
import { isSyntaxError } from '../services/messages';
import type { ParserObject } from '../services/types';
import { entryNames } from './data';
import { completeWith, recoverWith } from './editor';
import { uses } from './features';
import { setInput } from './lexer/input';
import { offers } from './offers';
import { slots } from './slots';
import { parseTreeWith } from './tree';
import type { Code } from './types';

type Methods = Record<string, (this: ParserObject, ...input: Value[]) => Value>;

/** The text that a Buffer holds. Another lexer than the module's may take anything as its input. */
function textFor({ lexer }: ParserObject, input: Value): Value {
  if (typeof input === 'string') return input;
  if (offers.lex && lexer.setInput !== setInput) return input;
  const { constructor: kind } = Object(input);
  if (kind === String || Object(kind).isBuffer) return `${input}`;
  if (offers.lex && lexer.lex !== lexer._ownLex) return input;
  throw new TypeError('The input must be a string or a Buffer.');
}

function inputFor(parser: ParserObject, input: Value): Value {
  if (!uses.lexer && !parser.lexer) throw new Error('This parser has no lexer: assign one to parser.lexer.');
  return uses.lexer ? textFor(parser, input) : input;
}

/** The methods that work from one start state. */
function methodsFrom(code: Code, start: number): Methods {
  return {
    parse(input, ...parameters) {
      return slots.parse(this, code, start, inputFor(this, input), parameters);
    },
    ...(uses.syntaxErrors && { isSyntaxError }),
    ...(uses.editor && {
      complete(input, offset) {
        return completeWith(this, code, start, inputFor(this, input), offset);
      },
      recover(input, ...parameters) {
        return recoverWith(this, code, start, inputFor(this, input), parameters);
      },
    }),
    ...(uses.tree && {
      parseTree(input, ...parameters) {
        return parseTreeWith(this, code, start, inputFor(this, input), parameters);
      },
    }),
  };
}

/** The same functions with `parser` as their `this`. */
export function boundTo(parser: ParserObject, methods: Methods): Methods {
  const bound: Methods = {};
  for (const name in methods) bound[name] = methods[name].bind(parser);
  return bound;
}

export function parserMethods(code: Code): Methods {
  return {
    ...methodsFrom(code, 0),
    ...(uses.entries && {
      entry(name) {
        const start = entryNames.indexOf(name);
        if (start < 0) throw new RangeError(`${name} is no start symbol. The grammar has ${entryNames.join(', ')}.`);
        return boundTo(this, methodsFrom(code, start));
      },
    }),
  };
}

export function trace(message: string): void {
  if (uses.trace) console.error(message);
}
