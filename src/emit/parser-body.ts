import type { Dialect } from '../dialect';
import type { Grammar } from '../grammar/grammar';
import type { Scanner } from '../lexer/scanner';
import type { Automaton } from '../lr';
import { canLoop } from '../lr/cycles';
import type { ParseTable } from '../lr/table';
import type { Features } from '../runtime/features';
import type { Code } from '../syntax/code';
import type { LexerSpec } from '../syntax/lex/spec';
import type { Style } from './action-function';
import { editorData, editorFeatures } from './editor-data';
import { actionFeatures, dialectFeatures } from './features';
import { hookStatements } from './gho-options';
import { layoutData } from './layout-data';
import { lexerActions, type TokenIds } from './lexer-actions';
import { lexerData } from './lexer-data';
import { linkRuntime, type RuntimeData } from './link-runtime';
import { topLevelOf } from './module-syntax';
import { declaredNames } from './outline';
import { parserActions, recoveryMacros, unrunActions } from './parser-actions';
import { parserData } from './parser-data';
import { planActions } from './plan-actions';
import { literalAliases } from './rule-tokens';
import { scannerFeatures } from './scanner-features';
import { canSkim } from './skimming';
import { blocks, literal, type Text } from './text';

export interface BuiltLexer {
  spec: LexerSpec;
  scanner: Scanner;
  /** Its code is TypeScript because its grammar's is. */
  typescript?: boolean;
}

export interface BuiltParser {
  dialect: Dialect;
  grammar: Grammar;
  automaton: Automaton;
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

export interface ParserBody extends Body {
  features: Features;
  names: OwnNames;
}

/** What `statements` call the parser's prototype, its constructor and its lexer. */
type OwnNames = Record<'parser' | 'Parser' | 'lexer', string>;

/** jison's names, except where the grammar's code takes one for something else. A `var` is the same variable. */
function ownNames(grammar: Grammar): OwnNames {
  const taken = topLevelOf(grammar).flatMap((statement) =>
    statement.keyword === 'var' ? [] : declaredNames(statement),
  );
  const free = (name: string) => (taken.includes(name) ? `yy_${name}` : name);
  return { parser: free('parser'), Parser: free('Parser'), lexer: free('lexer') };
}

/** As in Bison, a function of this name is told of errors. */
function definesYyerror(grammar: Grammar): boolean {
  return topLevelOf(grammar).some((each) => each.keyword === 'function' && declaredNames(each).includes('yyerror'));
}

/** No minifier shortens a property, and the output has these words anyway. */
const SHORT_EXPORTS: Record<string, string> = { createParser: 'parser', createLexer: 'lexer' };

function runtimeExpression(exported: string[], features: Features, data: RuntimeData, { typing }: Style): string {
  const declarations = linkRuntime(exported, features, data, !!typing);
  const members = exported.map((name) => `${SHORT_EXPORTS[name] ?? name}: ${name}`);
  return `(function () {\n'use strict';\n${declarations}\nreturn { ${members.join(', ')} };\n})()`;
}

export function tokenIdsOf({ symbols, synonyms }: Grammar): TokenIds {
  const ids: TokenIds = new Map(synonyms);
  symbols.forEach(({ name, terminal }, id) => {
    if (terminal) ids.set(name, id);
  });
  return ids;
}

/** To jison-gho, a lexer with no rules is one that its code assigns to `lexer`. */
function isCustom({ rules, actionPrelude, epilogue }: LexerSpec, dialect: Dialect): boolean {
  const assigns = ({ tokens }: Code) => tokens.some(({ text }, at) => text === 'lexer' && tokens[at + 1]?.text === '=');
  return (
    dialect.ghoInterface && rules.every(({ implicit }) => implicit) && [...actionPrelude, ...epilogue].some(assigns)
  );
}

function lexerParts({ spec, scanner }: BuiltLexer, ids: TokenIds, dialect: Dialect, style: Style) {
  const actions = lexerActions(spec, ids, dialect, style);
  const variable = `var lexer${style.typing ? ': YYLexer' : ''}`;
  const creation = isCustom(spec, dialect)
    ? [`${variable};\n`, blocks(spec.actionPrelude)]
    : [
        [`${variable} = yyruntime.lexer(`, actions.text, ');\n'],
        dialect.ghoInterface ? hookStatements('lexer', spec.options, ['pre_lex', 'post_lex']) : '',
      ];
  return {
    ruleTokens: actions.ruleTokens,
    features: scannerFeatures(spec, scanner, dialect),
    data: { ...lexerData(spec, scanner, actions.ruleTokens, ids), ...layoutData(spec, ids) },
    statements: [blocks(spec.prologue), creation, blocks(spec.epilogue)],
  };
}

/** Statements that declare `lexer`. */
export function lexerBody(lexer: BuiltLexer, ids: TokenIds, dialect: Dialect): Body {
  const { features, data, statements } = lexerParts(lexer, ids, dialect, {});
  const { options } = lexer.spec;
  const runtime = runtimeExpression(
    ['createLexer'],
    { ...dialectFeatures(dialect, options, options), ...features },
    data,
    {},
  );
  return { runtime, statements };
}

/** Statements that declare `parser`, the prototype, and its constructor `Parser`. The grammar's code sees both. */
export function parserBody(built: BuiltParser, style: Style): ParserBody {
  const { dialect, grammar, automaton, table, lexer, lexerModule } = built;
  const plan = planActions(grammar, dialect);
  const ownLexer = lexer && lexerParts(lexer, tokenIdsOf(grammar), dialect, style);
  const features = {
    ...dialectFeatures(dialect, grammar.options, lexer?.spec.options),
    ...actionFeatures(grammar, dialect, plan),
    ...ownLexer?.features,
    ...editorFeatures(grammar),
  };
  features.holding = features.lexer && !(features.locations || features.gho || features.preciseErrors);
  features.skimming = !!lexer && !!ownLexer && canSkim(features, lexer.scanner, ownLexer.ruleTokens);
  features.cycles = canLoop(grammar, table, features.yaccRecovery && features.errorRules);
  const exported = ['createParser'];
  if (ownLexer) exported.push('createLexer');
  if (features.yaccRecovery && recoveryMacros(grammar, dialect, plan).has('yyerror')) exported.push('yyerror');
  if (features.gho && plan.words.has('yyrulelength')) exported.push('lengths');
  if (features.gho && (plan.words.has('yystack') || plan.words.has('yysstack')))
    exported.push('stateStack', 'symbolStack');

  const { typing } = style;
  const names = ownNames(grammar);
  const { parser, Parser } = names;
  // The lexer's own code gets a scope of its own.
  const needsScope =
    names.lexer !== 'lexer' ||
    (lexer && (lexer.spec.prologue.length + lexer.spec.epilogue.length > 0 || isCustom(lexer.spec, dialect)));
  const lexerDeclaration =
    ownLexer && needsScope
      ? [
          `var ${names.lexer}${typing ? ': YYLexer' : ''} = (function () {\n`,
          ownLexer.statements,
          'return lexer;\n})();',
        ]
      : (ownLexer?.statements ?? lexerModule);
  const lexerStatements = lexerDeclaration ? [lexerDeclaration, `\n${parser}.lexer = ${names.lexer};\n`] : '';
  const ownCode = blocks([...grammar.prologue, ...grammar.epilogue]);
  const data = {
    ...parserData(grammar, table, plan, features),
    literalAliases: () => literal(literalAliases(grammar, tokenIdsOf(grammar), lexer?.spec)),
    ...ownLexer?.data,
    ...editorData(grammar, automaton, tokenIdsOf(grammar), lexer?.spec),
  };
  return {
    features,
    names,
    runtime: runtimeExpression(exported, features, data, style),
    statements: [
      // TypeScript lets `new` call no plain function, and a variable is not hoisted as the function is.
      typing ? `const ${Parser}: YYParser['Parser'] = function (this: YYOpen) { this['yy'] = {}; } as never;\n` : '',
      blocks(grammar.init),
      `var ${parser}${typing ? ': YYParser & YYOpen' : ''} = yyruntime.parser(`,
      [parserActions(grammar, dialect, plan, style), ');\n'],
      dialect.ghoInterface ? hookStatements(parser, grammar.options, ['pre_parse', 'post_parse']) : '',
      features.yaccRecovery && definesYyerror(grammar) ? `${parser}.parseError = yyerror;\n` : '',
      typing ? unrunActions(grammar, dialect, plan, typing) : '',
      dialect.lexerBeforePrologue ? [lexerStatements, ownCode] : [ownCode, lexerStatements],
      typing ? '' : `function ${Parser}() { this.yy = {}; }\n`,
      `${Parser}.prototype = ${parser};\n${parser}.Parser = ${Parser};\n`,
    ],
  };
}
