// jison-gho's `--export-ast`.
import { basename, join } from 'node:path';
import { parseGrammar, parseLexer } from '../compat/json-form';
import { prettyPrint } from '../compat/pretty-print';
import type { JsonGrammar } from '../options';
import { parseJson, startsLikeJson } from '../syntax/json';
import { isFolder, type Output, withoutExtension } from './outputs';
import type { Request } from './request';

const GRAMMAR_FILE = /\.(?:jison|y|yacc|l|lex)$/;

function jsonFormOf({ grammar, options: { filename, lexer, lexerFilename, readFile } }: Request): JsonGrammar {
  const read = <T>(text: string, name: string, parse: (text: string, options: object) => T) =>
    startsLikeJson(text) ? (parseJson({ name, text }) as T) : parse(text, { filename: name, readFile });
  const form = read(grammar, filename, parseGrammar);
  return typeof lexer === 'string' ? { ...form, lex: read(lexer, lexerFilename ?? '', parseLexer) } : form;
}

/** `given` is a file, a folder, or true for a file beside the parser. The file's ending picks the format. */
export function grammarExport(request: Request, given: string | true): Output {
  const beside = `${withoutExtension(request.outfile)}-AST.jison`;
  const path = given === true ? beside : isFolder(given) ? join(given, basename(beside)) : given;
  const format = GRAMMAR_FILE.test(path) ? 'jison' : path.endsWith('.json5') && 'json5';
  const form = jsonFormOf(request);
  const text = format ? prettyPrint(form, { format }) : `${JSON.stringify(form, null, 2)}\n`;
  return { path, text };
}
