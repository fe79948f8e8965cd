import type { Dialect } from '../dialect';
import type { Grammar } from '../grammar/grammar';
import type { Scanner } from '../lexer/scanner';
import type { LexerSpec } from '../lexer/spec';
import type { ParseTable } from '../lr/table';
import type { Features } from '../runtime/features';
import { actionFeatures, dialectFeatures } from './features';
import { lexerActions, type TokenIds } from './lexer-actions';
import { lexerData, scannerFeatures } from './lexer-data';
import { linkRuntime, type RuntimeData } from './link-runtime';
import { parserActions, recoveryMacros } from './parser-actions';
import { parserData } from './parser-data';
import { planActions } from './plan-actions';
import { blocks, type Text } from './text';

export interface BuiltLexer {
  spec: LexerSpec;
  scanner: Scanner;
}

export interface BuiltParser {
  dialect: Dialect;
  grammar: Grammar;
  table: ParseTable;
  lexer?: BuiltLexer;
  /** In place of `lexer`: the text of a separately generated lexer, which declares the variable `lexer`. */
  lexerModule?: string;
}

/** A module before it is wrapped for a module system. */
export interface Body {
  /** An expression for the object that `statements` know as `yyruntime`. The grammar's own names are out of its sight. */
  runtime: string;
  statements: Text;
}

function runtimeExpression(exported: string[], features: Features, data: RuntimeData): string {
  const declarations = linkRuntime(exported, features, data, false);
  return `(function () {\n'use strict';\n${declarations}\nreturn { ${exported.join(', ')} };\n})()`;
}

export function tokenIdsOf({ symbols, synonyms }: Grammar): TokenIds {
  const ids: TokenIds = new Map(synonyms);
  symbols.forEach(({ name, terminal }, id) => {
    if (terminal) ids.set(name, id);
  });
  return ids;
}

function lexerParts({ spec, scanner }: BuiltLexer, ids: TokenIds, dialect: Dialect) {
  const actions = lexerActions(spec, ids, dialect);
  return {
    features: scannerFeatures(spec, scanner),
    data: lexerData(spec, scanner, actions.ruleTokens),
    statements: [
      blocks(spec.prologue),
      'var lexer = yyruntime.createLexer(',
      actions.text,
      ');\n',
      blocks(spec.epilogue),
    ],
  };
}

/** Statements that declare `lexer`. */
export function lexerBody(lexer: BuiltLexer, ids: TokenIds, dialect: Dialect): Body {
  const { features, data, statements } = lexerParts(lexer, ids, dialect);
  const { options } = lexer.spec;
  const runtime = runtimeExpression(
    ['createLexer'],
    { ...dialectFeatures(dialect, options, options), ...features },
    data,
  );
  return { runtime, statements };
}

/** Statements that declare `parser`, the prototype, and its constructor `Parser`. The grammar's code sees both. */
export function parserBody({ dialect, grammar, table, lexer, lexerModule }: BuiltParser): Body {
  const plan = planActions(grammar, dialect);
  const ownLexer = lexer && lexerParts(lexer, tokenIdsOf(grammar), dialect);
  const features = {
    ...dialectFeatures(dialect, grammar.options, lexer?.spec.options),
    ...actionFeatures(grammar, dialect, plan),
    ...ownLexer?.features,
  };
  const exported = ['createParser'];
  if (ownLexer) exported.push('createLexer');
  if (features.yaccRecovery && recoveryMacros(grammar, dialect, plan).has('yyerror')) exported.push('yyerror');
  if (features.gho && plan.words.has('yyrulelength')) exported.push('lengths');

  const lexerDeclaration = ownLexer
    ? ['var lexer = (function () {\n', ownLexer.statements, 'return lexer;\n})();']
    : lexerModule;
  const lexerStatements = lexerDeclaration ? [lexerDeclaration, '\nparser.lexer = lexer;\n'] : '';
  const ownCode = blocks([...grammar.prologue, ...grammar.epilogue]);
  return {
    runtime: runtimeExpression(exported, features, { ...parserData(grammar, table, plan), ...ownLexer?.data }),
    statements: [
      blocks(grammar.init),
      ['var parser = yyruntime.createParser(', parserActions(grammar, dialect, plan), ');\n'],
      dialect.lexerBeforePrologue ? [lexerStatements, ownCode] : [ownCode, lexerStatements],
      'function Parser() { this.yy = {}; }\nParser.prototype = parser;\nparser.Parser = Parser;\n',
    ],
  };
}
