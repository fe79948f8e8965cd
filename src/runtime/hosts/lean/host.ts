// `--lean`: the `bison` dialect's functions, with no parser object for a program to reach.

import type { ParserObject } from '../../services/types';
import { throwOrPrint } from '../bison/host';
import { boundTo, parserMethods } from '../parser';
import type { Code, Lexer } from '../types';

/** The functions of a lean module. `parseError` is the grammar's `yyerror`, if it has one. */
export function createLeanModule(code: Code, lexer: Lexer, parseError = throwOrPrint): object {
  const parser = { lexer, parseError } as unknown as ParserObject;
  lexer._parser = parser;
  return boundTo(parser, parserMethods(code));
}
