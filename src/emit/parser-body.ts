// The part of a module that makes its parser, around the grammar's own code.
import type { Dialect } from '../dialect';
import type { Grammar } from '../grammar/grammar';
import type { Automaton } from '../lr';
import type { ParseTable } from '../lr/table';
import type { Features } from '../runtime/hosts/features';
import type { Code as RuntimeCode } from '../runtime/hosts/types';
import type { Code } from '../syntax/code';
import type { ActionContext } from './action-body';
import type { Style } from './action-function';
import { macroExpander } from './action-words';
import { type Body, bodyAround, HOSTS } from './body';
import { editorData } from './editor-data';
import { dialectFeatures, parserFeatures } from './features';
import { hookStatements } from './gho-options';
import { lexerMembersIn, refuseUnlessLean } from './lean';
import { tokenIdsOf } from './lexer-actions';
import { type BuiltLexer, type LexerParts, lexerCodes, lexerParts } from './lexer-body';
import { linkRuntime } from './link-runtime';
import { messageParts } from './message-data';
import { missingValues } from './missing-values';
import { topLevelOf } from './module-syntax';
import { declaredNames } from './outline';
import { insertionTests, parserActions, unrunActions } from './parser-actions';
import { parserData } from './parser-data';
import { codesOf, planActions } from './plan-actions';
import { Imports } from './runtime-templates';
import { NO_LEXER } from './scanner-features';
import { blocks, plain, type Text } from './text';
import { treeData } from './tree-data';

export interface BuiltParser {
  dialect: Dialect;
  grammar: Grammar;
  automaton: Automaton;
  table: ParseTable;
  lexer?: BuiltLexer;
  /** In place of `lexer`: the text of a separately generated lexer, which declares the variable `lexer`. */
  lexerModule?: string;
}

export interface ParserBody extends Body {
  features: Features;
  names: OwnNames;
}

/** What `statements` call the parser's prototype, its constructor and its lexer. A lean module's functions are on `parser`. */
type OwnNames = Record<'parser' | 'Parser' | 'lexer', string>;

/** jison's names, except where the grammar's code takes one for something else. A `var` is the same variable. */
function ownNames(grammar: Grammar): OwnNames {
  const taken = topLevelOf(grammar).flatMap((statement) =>
    statement.keyword === 'var' ? [] : declaredNames(statement),
  );
  const free = (name: string) => (taken.includes(name) ? `yy_${name}` : name);
  return {
    parser: grammar.options.lean ? 'yyfunctions' : free('parser'),
    Parser: free('Parser'),
    lexer: free('lexer'),
  };
}

/** As in Bison, a function of this name is told of errors. */
function definesYyerror(grammar: Grammar): boolean {
  return topLevelOf(grammar).some((each) => each.keyword === 'function' && declaredNames(each).includes('yyerror'));
}

function parserCodes(grammar: Grammar): Code[] {
  const { imports, init, prologue, actionPrelude, productions, insertions, symbols, epilogue } = grammar;
  const actions = [...new Set(productions.flatMap(codesOf)), ...insertions.map(({ code }) => code)];
  actions.push(...symbols.flatMap(({ missingValue }) => missingValue ?? []));
  return [...imports, ...init, ...prologue, ...actionPrelude, ...actions, ...epilogue];
}

function list(items: Text[]): Text {
  return ['[', items.map((item, index) => [index ? ', ' : '', item]), ']'];
}

/** The lexer's own code gets a scope of its own. */
function lexerDeclaration({ statements, hasOwnCode }: LexerParts, name: string, { typing }: Style): Text {
  if (name === 'lexer' && !hasOwnCode) return statements;
  return [`var ${name}${typing ? ': YYLexer' : ''} = (function () {\n`, statements, 'return lexer;\n})();\n'];
}

/** Statements that declare `parser`, the prototype, and its constructor `Parser`. The grammar's code sees both. */
function withParserObject(
  { grammar, dialect, imports, typing }: ActionContext,
  code: Text,
  lexer: Text | undefined,
): Text {
  const { parser, Parser, lexer: lexerName } = ownNames(grammar);
  const lexerStatements = lexer ? [lexer, `\n${parser}.lexer = ${lexerName};\n`] : '';
  const ownCode = blocks([...grammar.prologue, ...grammar.epilogue]);
  return [
    // TypeScript lets `new` call no plain function, and a variable is not hoisted as the function is.
    typing ? `const ${Parser}: YYParser['Parser'] = function (this: YYOpen) { this['yy'] = {}; } as never;\n` : '',
    blocks(grammar.init),
    [
      `var ${parser}${typing ? ': YYParser & YYOpen' : ''} = ${imports.refer(HOSTS[dialect.recovery].parser)}(`,
      code,
      ');\n',
    ],
    dialect.ghoInterface ? hookStatements(parser, grammar.options, ['pre_parse', 'post_parse']) : '',
    dialect.recovery === 'yacc' && definesYyerror(grammar) ? `${parser}.parseError = yyerror;\n` : '',
    dialect.lexerBeforePrologue ? [lexerStatements, ownCode] : [ownCode, lexerStatements],
    typing ? '' : `function ${Parser}() { this.yy = {}; }\n`,
    `${Parser}.prototype = ${parser};\n${parser}.Parser = ${Parser};\n`,
  ];
}

function withFunctionsAlone({ grammar, imports, typing }: ActionContext, code: Text, lexer: Text | undefined): Text {
  const names = ownNames(grammar);
  return [
    blocks([...grammar.init, ...grammar.prologue, ...grammar.epilogue]),
    lexer ?? '',
    [`const ${names.parser}${typing ? ': YYParser' : ''} = ${imports.refer('createLeanModule')}(`, code],
    `, ${names.lexer}${definesYyerror(grammar) ? ', yyerror' : ''});\n`,
  ];
}

export function parserBody(built: BuiltParser, style: Style): ParserBody {
  const { dialect, grammar, automaton, table, lexer, lexerModule } = built;
  const { lean, editor } = grammar.options;
  const ids = tokenIdsOf(grammar);
  const codes = parserCodes(grammar);
  if (lean) refuseUnlessLean(grammar, dialect, !!lexer, [...codes, ...(lexer ? lexerCodes(lexer.spec) : [])]);

  const imports = new Imports();
  const plan = planActions(grammar, dialect, dialectFeatures(dialect, grammar.options, lexer?.spec.options).ranges);
  const macroEdits = macroExpander(grammar, dialect, plan, imports);
  const context = { grammar, dialect, plan, imports, macroEdits, typing: style.typing };
  const actions = parserActions(context, table, style);
  const ownLexer = lexer && lexerParts(lexer, ids, dialect, imports, style, codes);
  const planned = { grammar, dialect, table, plan, actions };
  const ownFeatures = parserFeatures(planned, lexer?.spec.options);
  const messages = messageParts(built, ids, ownLexer?.scanner, ownFeatures);
  const features = { ...ownFeatures, ...(ownLexer?.features ?? NO_LEXER), ...messages.features };
  // A program may give the parser another lexer, and the editor functions go on lexing after a walk has found nothing.
  features.tokenNames ||= !lean || !!editor || features.layout;
  features.rescans ||= !!editor;
  features.skippedText ||= features.insertions && features.lexer;

  const members: Record<keyof RuntimeCode, Text | false> = {
    drive: imports.refer('drive'),
    missingValues: features.editor && missingValues(grammar, style.typing),
    actionFunctions: features.actionFunctions && list(actions.functions),
    insertionTests: features.insertions && list(insertionTests(context)),
  };
  const code = ['{ ', Object.entries(members).map(([name, text]) => (text ? [`${name}: `, text, ', '] : '')), '}'];
  const names = ownNames(grammar);
  const lexerText = ownLexer ? lexerDeclaration(ownLexer, names.lexer, style) : lexerModule;
  const unrun = unrunActions(context, actions.actionIds);
  const statements = (lean ? withFunctionsAlone : withParserObject)(context, code, lexerText);

  const lexerScope = lexer ? [...lexer.spec.prologue, ...lexer.spec.epilogue] : [];
  const linked = linkRuntime({
    roots: imports.names,
    host: HOSTS[dialect.recovery].slots,
    features,
    typed: !!style.typing,
    members: lean && ownLexer ? lexerMembersIn(plain(ownLexer.actions), [...codes, ...lexerScope]) : undefined,
    data: {
      ...parserData({ ...planned, features }),
      ...messages.data,
      ...ownLexer?.data,
      ...editorData({ grammar, dialect, lexer: lexer?.spec }, automaton, ids),
      ...treeData(grammar, ids, lexer?.spec),
    },
  });
  const [beforeCases, afterCases] = linked.loop;
  const loop = [beforeCases, 'break;\n', actions.loopCases, afterCases, '\n'];
  return { features, names, ...bodyAround(linked, [loop, unrun, statements], style) };
}
