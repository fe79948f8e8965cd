// The part of a module that makes its lexer.
import type { Dialect } from '../dialect';
import type { Scanner } from '../lexer/scanner';
import type { Features } from '../runtime/hosts/features';
import type { Code } from '../syntax/code';
import type { LexerSpec } from '../syntax/lex/spec';
import type { Style } from './action-function';
import { type Body, bodyAround, HOSTS } from './body';
import type { ContextualRulePlan } from './contextual-rules';
import { dialectFeatures } from './features';
import { FlexWords } from './flex-words';
import { hookStatements } from './gho-options';
import { layoutData } from './layout-data';
import { lexerActions, type TokenIds } from './lexer-actions';
import { lexerData } from './lexer-data';
import { linkRuntime } from './link-runtime';
import { withOwnTexts } from './own-texts';
import { Imports, type RuntimeData } from './runtime-templates';
import { type LexerFeatures, lexerFeatures } from './scanner-features';
import { blocks, type Text } from './text';

export interface BuiltLexer {
  spec: LexerSpec;
  scanner: Scanner;
  /** The rules under `%contextual`, which the scanner has apart from their conditions. */
  contextual?: ContextualRulePlan[];
  /** Its code is TypeScript because its grammar's is. */
  typescript?: boolean;
}

export interface LexerParts {
  features: LexerFeatures;
  data: RuntimeData;
  /** The DFA that `data` holds. */
  scanner: Scanner;
  /** The function of the lexer's actions, and then the code that they may call. */
  actions: Text;
  /** Statements that declare `lexer`. */
  statements: Text;
  /** They declare other names too. */
  hasOwnCode: boolean;
}

export function lexerCodes({ prologue, actionPrelude, rules, epilogue }: LexerSpec): Code[] {
  return [...prologue, ...actionPrelude, ...rules.map(({ action }) => action), ...epilogue];
}

/** To jison-gho, a lexer with no rules is one that its code assigns to `lexer`. */
function isCustom({ rules, actionPrelude, epilogue }: LexerSpec, dialect: Dialect): boolean {
  const assigns = ({ tokens }: Code) => tokens.some(({ text }, at) => text === 'lexer' && tokens[at + 1]?.text === '=');
  return (
    dialect.ghoInterface && rules.every(({ implicit }) => implicit) && [...actionPrelude, ...epilogue].some(assigns)
  );
}

/** `parserCodes` are those of the parser that the lexer belongs to, if it belongs to one. */
export function lexerParts(
  { spec, scanner, contextual = [] }: BuiltLexer,
  ids: TokenIds,
  dialect: Dialect,
  imports: Imports,
  style: Style,
  parserCodes?: Code[],
): LexerParts {
  const flex = new FlexWords(spec, imports);
  const { text, ruleTokens, ownTextRules } = lexerActions(spec, ids, dialect, flex, style);
  const declarations = flex.declarations(style);
  const [prologue, epilogue] = [spec.prologue, spec.epilogue].map((codes) => blocks(codes, (code) => flex.block(code)));
  // Only a parser takes an id in place of the text. A rule with a head has not kept all of its match.
  const fixed = parserCodes ? ownTextRules.filter((id) => !scanner.heads.some(({ rule }) => rule === id)) : [];
  const tables = { ...withOwnTexts(scanner, new Set(fixed), ids), ruleTokens, contextual };
  const features = lexerFeatures(spec, tables, dialect, [...lexerCodes(spec), ...(parserCodes ?? [])]);
  const variable = `var lexer${style.typing ? ': YYLexer' : ''}`;
  const creation = isCustom(spec, dialect)
    ? [`${variable};\n`, blocks(spec.actionPrelude)]
    : [
        [`${variable} = ${imports.refer(HOSTS[dialect.recovery].lexer)}(`, text, ');\n'],
        dialect.ghoInterface ? hookStatements('lexer', spec.options, ['pre_lex', 'post_lex']) : '',
      ];
  return {
    features,
    data: { ...lexerData(spec, tables, features), ...layoutData(spec, ids) },
    scanner: tables.scanner,
    actions: [text, prologue, epilogue],
    statements: [declarations, prologue, creation, epilogue],
    hasOwnCode: declarations.length + spec.prologue.length + spec.epilogue.length > 0 || isCustom(spec, dialect),
  };
}

/** Statements that declare `lexer`, for a module without a parser. Every feature that is not the lexer's is off. */
export function lexerBody(lexer: BuiltLexer, ids: TokenIds, dialect: Dialect): Body {
  const imports = new Imports();
  const parts = lexerParts(lexer, ids, dialect, imports, {});
  const { options } = lexer.spec;
  const features: Partial<Features> = {
    ...dialectFeatures(dialect, options, options),
    ...parts.features,
    parserObject: true,
  };
  const linked = linkRuntime({ roots: imports.names, host: HOSTS[dialect.recovery].slots, features, data: parts.data });
  return bodyAround(linked, parts.statements, {});
}
