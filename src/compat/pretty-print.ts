// Writes a grammar in JSON form as the text of a grammar file in the gho dialect.
import type { JsonGrammar, JsonLexer } from '../options';
import { functionBody } from '../syntax/javascript';
import { regexPieces } from '../syntax/lex/regex-source';
import { symbolText } from './json-form';

export interface PrintOptions {
  /** `.y` and `.yacc` leave the lexer out; `.l` and `.lex` give it alone. */
  format?: 'jison' | 'json5' | '.y' | '.yacc' | '.l' | '.lex';
  showLexer?: boolean;
  showParser?: boolean;
}

const entriesOf = <T>(value: unknown) => Object.entries((value ?? {}) as Record<string, T>);
const listOf = <T>(value: unknown) => (value ?? []) as T[];
const codeText = (code: unknown) => (typeof code === 'function' ? functionBody(`${code}`) : `${code}`)?.trim() ?? '';

function braced(code: unknown, open: string, close: string): string {
  const text = codeText(code);
  return /\n|\/\//.test(text) ? `${open}\n${text}\n${close}` : `${open} ${text} ${close}`;
}

const block = (code: unknown): string[] => (code ? [braced(code, '%{', '%}')] : []);
const epilogue = (code: unknown): string[] => (code ? ['%%', codeText(code)] : []);

function optionLines(options: unknown): string[] {
  // The patterns already have the boundaries that `easy_keyword_rules` asks for.
  return entriesOf(options)
    .filter(([name, value]) => !['ebnf', 'easy_keyword_rules'].includes(name) && typeof value !== 'function')
    .map(([name, value]) => {
      const text = typeof value === 'object' || typeof value === 'string' ? JSON.stringify(`${value}`) : value;
      return value === true ? `%options ${name}` : `%options ${name}=${text}`;
    });
}

function codeSections(sections: unknown): string[] {
  return listOf<Record<string, string>>(sections).map(({ qualifier, include }) =>
    braced(include, `%code ${qualifier} %{`, '%}'),
  );
}

/** A regex as a pattern, in which white space and some punctuation mean something else. */
function patternText(regex: string | RegExp): string {
  const pieces = [...regexPieces(typeof regex === 'string' ? regex : regex.source)];
  const written = pieces.map((piece) => {
    if (/^\\?[ !"%',/:;<=>]$/.test(piece)) return piece.endsWith('"') ? `'"'` : `"${piece.slice(-1)}"`;
    return piece.replace(/[^\S ]/g, (space) => `\\u${space.charCodeAt(0).toString(16).padStart(4, '0')}`);
  });
  return written.join('') || '""';
}

function lexerLines(lexer: string | JsonLexer): string[] {
  if (typeof lexer === 'string') return [lexer];
  const rules = listOf<unknown[]>(lexer.rules).map((rule) => {
    const [conditions, pattern, action] = Array.isArray(rule[0]) ? rule : [undefined, ...rule];
    const head = (conditions ? `<${conditions}>` : '') + patternText(pattern as string);
    return `${head.padEnd(23)} ${braced(action, '%{', '%}')}`;
  });
  return [
    ...optionLines(lexer.options),
    ...entriesOf(lexer.startConditions).map(([name, exclusive]) => `${exclusive ? '%x' : '%s'} ${name}`),
    ...entriesOf<string>(lexer.macros).map(([name, source]) => `${name.padEnd(23)} ${patternText(source)}`),
    ...codeSections(lexer.codeSections),
    ...block(lexer.actionInclude),
    '%%',
    ...rules,
    ...epilogue(lexer.moduleInclude),
  ];
}

/** In `bnf`, punctuation stands for itself and needs no quotes. */
function quotedSymbols(rhs: string | string[]): string {
  const words = Array.isArray(rhs) ? rhs : (rhs.match(/(?:"[^"]+"|'[^']+')(?:\[\w+\])?|\S+/g) ?? []);
  const quoted = words.filter(Boolean).map((word) => {
    const [, name, alias = ''] = /^(.+?)(\[\w+\])?$/s.exec(word) as string[];
    return (/^(["']).+\1$/s.test(name) ? name : symbolText(name)) + alias;
  });
  return quoted.join(' ');
}

function ruleLines(rules: unknown, isEbnf: boolean): string[] {
  const alternativeText = (alternative: unknown) => {
    const [rhs, ...rest] = Array.isArray(alternative) ? alternative : [alternative];
    const { prec } = rest.find((part) => part?.prec) ?? {};
    const action = rest.find((part) => typeof part === 'string');
    const symbols = (isEbnf && typeof rhs === 'string' ? rhs.trim() : quotedSymbols(rhs)) || '%empty';
    return [symbols, prec && `%prec ${symbolText(prec)}`, action && braced(action, '{', '}')].filter(Boolean).join(' ');
  };
  return entriesOf<string | unknown[]>(rules).map(([name, value]) => {
    const alternatives = typeof value !== 'string' ? value : isEbnf ? [value] : value.split('|');
    return `\n${name}\n    : ${alternatives.map(alternativeText).join('\n    | ')}\n    ;`;
  });
}

function grammarLines(grammar: JsonGrammar): string[] {
  const { lex, ebnf, bnf, parseParams, start = grammar.startSymbol } = grammar;
  const contextual = listOf<string>(grammar.contextual);
  return [
    ...(lex ? ['%lex', ...lexerLines(lex), '/lex', ''] : []),
    ...optionLines(grammar.options),
    ...(ebnf ? ['%ebnf'] : []),
    ...codeSections(grammar.moduleInit),
    ...listOf<Record<string, string>>(grammar.extra_tokens).map(({ id, description }) =>
      `%token ${symbolText(id)} ${description ? JSON.stringify(description) : ''}`.trim(),
    ),
    ...listOf<string[]>(grammar.operators).map(([kind, ...names]) => `%${kind} ${names.map(symbolText).join(' ')}`),
    ...(parseParams ? [`%parse-param ${listOf(parseParams).join(' ')}`] : []),
    ...(start ? [`%start ${[start].flat().join(' ')}`] : []),
    ...(contextual.length > 0 ? [`%contextual ${contextual.map(symbolText).join(' ')}`] : []),
    '%%',
    ...block(grammar.actionInclude),
    ...ruleLines(ebnf ?? bnf, !!ebnf),
    ...epilogue(grammar.moduleInclude),
  ];
}

export function prettyPrint(given: string | JsonGrammar, options: PrintOptions = {}): string {
  const JSON5: typeof import('json5') = require('json5');
  const { lex, ...rest }: JsonGrammar = typeof given === 'string' ? JSON5.parse(given) : given;
  const format = `${options.format}`.toLowerCase();
  const { showLexer = true, showParser = true } = options;
  const lexerOnly = !showParser || format === '.l' || format === '.lex';
  const grammar = showLexer && format !== '.y' && format !== '.yacc' ? { lex, ...rest } : rest;
  if (format === 'json5') return `${JSON5.stringify(lexerOnly ? (lex ?? {}) : grammar, null, 2)}\n`;
  return `${(lexerOnly ? lexerLines(lex ?? {}) : grammarLines(grammar)).join('\n')}\n`;
}
