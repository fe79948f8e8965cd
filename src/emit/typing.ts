// The TypeScript types of a grammar's values and of its parser.
import type { Dialect } from '../dialect';
import {
  ACCEPT_SYMBOL,
  END_SYMBOL,
  ERROR_SYMBOL,
  type Grammar,
  nameAsWritten,
  type Production,
} from '../grammar/grammar';
import type { Features } from '../runtime/hosts/features';
import type { Code } from '../syntax/code';
import { wordsIn } from './code-facts';
import { linkTypes } from './link-runtime';
import { codesOf } from './plan-actions';
import { quote } from './text';
import { nodeTypesOf } from './tree-data';

export const ANY = 'YYAny';

/** What a grammar's types come to in its actions. */
export interface Typing {
  /** By symbol. */
  values: string[];
  /** Of a token that has no type of its own. */
  text: string;
  /** Of what an action may return. */
  outcome: string;
  /** Of the variables that generated functions declare, by name. */
  variables: Map<string, string>;
}

/** A type without the comments around it. */
function written({ text, tokens }: Code): string {
  const last = tokens.at(-1);
  return last ? text.slice(tokens[0].start, last.start + last.text.length) : ANY;
}

/** A token is a string, except in a grammar without any types, whose actions are to check as they are written. */
function textType({ symbols }: Grammar): string {
  return symbols.some(({ type, madeFor }) => type && !madeFor) ? 'string' : ANY;
}

function valueTypes(grammar: Grammar): string[] {
  const text = textType(grammar);
  return grammar.symbols.map(({ type, terminal, madeFor }, id) => {
    if (type && (text !== ANY || madeFor === 'mid-rule')) return written(type);
    return terminal && id !== ERROR_SYMBOL ? text : ANY;
  });
}

function acceptsInRule({ productions }: Grammar, dialect: Dialect): boolean {
  return (
    dialect.endInRule === 'accept' &&
    productions.some(({ lhs, rhs }) => lhs !== ACCEPT_SYMBOL && rhs.includes(END_SYMBOL))
  );
}

/** jison's parsers return only what an action does, so there the start symbol's type is the type of that. */
function resultType(grammar: Grammar, dialect: Dialect, start = grammar.start): string {
  const { productions, symbols } = grammar;
  const value = valueTypes(grammar)[start];
  if (value === ANY) return ANY;
  const words = wordsIn(productions.flatMap(codesOf));
  const returns = ({ action }: Production) => action?.code.tokens.some(({ text }) => text === 'return');
  const types = new Set<string>();
  if (dialect.acceptResult === 'true') {
    if (words.has('return')) types.add(value);
    const alwaysReturns = symbols[start].productions.every((id) => returns(productions[id]));
    if (!alwaysReturns || acceptsInRule(grammar, dialect)) types.add('true');
  } else {
    types.add(dialect.acceptResult === 'value' ? value : `YYDefined<${value}>`);
  }
  if (words.has('YYACCEPT')) types.add('true');
  if (words.has('YYABORT')) types.add('false');
  return [...types].map((type) => (type === value && types.size > 1 ? `(${type})` : type)).join(' | ');
}

export function typingOf(grammar: Grammar, dialect: Dialect): Typing {
  const text = textType(grammar);
  const parameters = grammar.parameters.map(({ name, type }) => [name, type ? written(type) : ANY] as const);
  return {
    values: valueTypes(grammar),
    text,
    outcome: `YYResult${acceptsInRule(grammar, dialect) ? ' | true' : ''} | void`,
    variables: new Map([
      ['yy', 'YYContext'],
      ['yy_', `YYLexer<${text}>`],
      ['YY_START', 'string'],
      ['yyleng', 'number'],
      ['yylineno', 'number'],
      ['yylstack', 'YYLocation[]'],
      ['yyvstack', `${ANY}[]`],
      ['yysp', 'number'],
      ...parameters,
    ]),
  };
}

/** The arguments of `parse`. Those at the end that have no type may be left out. */
function inputType({ parameters }: Grammar, features: Features): string {
  const lastTyped = parameters.findLastIndex(({ type }) => type);
  const rest = parameters.map(
    ({ name, type }, at) => `${name}${at > lastTyped ? '?' : ''}: ${type ? written(type) : ANY}`,
  );
  return `[${[`input: ${features.lexer ? 'string' : ANY}`, ...rest].join(', ')}]`;
}

/** The types of `runtime/services/api.ts` that this parser has. */
export function commonTypes(features: Features, dialect: Dialect): string {
  const roots = ['YYParserCore', 'YYLexer', 'YYOpen'];
  if (features.preciseErrors) roots.push('YYSyntaxError');
  if (dialect.ghoInterface) roots.push('YYGhoMembers', 'YYDefined');
  if (features.syntaxErrors) roots.push('YYPreciseMembers');
  if (features.editor) roots.push('YYEditorMembers');
  if (features.tree) roots.push('YYTreeMembers');
  const types = linkTypes(roots);
  return `${features.ranges ? types : types.replace(' range:', ' range?:')}\n`;
}

/** `entry`, with a signature for each start symbol. */
function entryMethods(grammar: Grammar, dialect: Dialect, features: Features): string {
  if (!features.entries) return '';
  const signatures = grammar.entries.map((id) => {
    const result = resultType(grammar, dialect, id);
    const parts = [`{ parse(...input: YYInput): ${result} }`];
    if (features.syntaxErrors) parts.push('YYPreciseMembers');
    if (features.editor) parts.push(`YYEditorMembers<YYInput, ${result}>`);
    if (features.tree) parts.push('YYTreeMembers<YYInput, YYNodeType>');
    return `    entry(name: ${quote(nameAsWritten(grammar.symbols[id]))}): ${parts.join(' & ')};\n`;
  });
  return `\n${signatures.join('')}`;
}

/** The types that follow from the grammar, up to that of its parser, `YYParser`. */
export function grammarTypes(grammar: Grammar, dialect: Dialect, features: Features): string {
  const { symbols, sharedStateType, parameters } = grammar;
  const values = symbols.flatMap(({ name, type, madeFor }) => (type && !madeFor ? [[name, type] as const] : []));
  const members = (typed: (readonly [string, Code | undefined])[]) =>
    typed.map(([name, type]) => `    ${quote(name)}: ${type ? written(type) : ANY};\n`).join('');
  const added = members(dialect.ghoInterface ? parameters.map(({ name, type }) => [name, type]) : []);
  const bases = ['YYParserCore<YYInput, YYResult, YYShared>'];
  if (dialect.ghoInterface) bases.push('YYGhoMembers<YYResult>');
  if (features.syntaxErrors) bases.push('YYPreciseMembers');
  if (features.editor) bases.push('YYEditorMembers<YYInput, YYResult>');
  if (features.tree) bases.push('YYTreeMembers<YYInput, YYNodeType>');
  return [
    values.length ? `export interface YYValues {\n${members(values)}}\n` : '',
    features.tree
      ? `export type YYNodeType = ${nodeTypesOf(grammar)
          .map((type) => quote(type))
          .join(' | ')};\n`
      : '',
    `export type YYInput = ${inputType(grammar, features)};\n`,
    `export type YYResult = ${resultType(grammar, dialect)};\n`,
    `export type YYShared = ${sharedStateType ? written(sharedStateType) : 'YYOpen'};\n`,
    `export type YYContext = YYShared & {\n    lexer: YYLexer<${textType(grammar)}>;\n`,
    `    parser: YYParser & YYOpen;\n${added}};\n`,
    `export interface YYParser extends ${bases.join(', ')} {${entryMethods(grammar, dialect, features)}}\n`,
  ].join('');
}
