import { returnedValues, writtenName } from '../checks/returned-tokens';
import type { Code, CodeToken } from '../syntax/code';
import { withFlexNames } from '../syntax/lex/flex-names';
import type { LexerRule, LexerSpec } from '../syntax/lex/spec';
import { unescapeString } from '../syntax/symbol-syntax';
import { indexTokenIds } from './index-actions';
import { type Entity, nameWithin, type Occurrence, placeInCode } from './names';
import type { Survey } from './survey';

/** The code just before a start condition's name. */
export const BEFORE_CONDITION =
  /(?:\b(?:begin|pushState|BEGIN|yy_push_state)\s*\(|\b(?:YY_START|YYSTATE|(?:topState|yy_top_state)\(\d*\))\s*[=!]==?)\s*$/;
const LOOK_BACK = 40;

export const isString = ({ kind, text }: CodeToken): boolean =>
  kind === 'string' || (kind === 'template' && /^`.*`$/.test(text));

/** The grammar's code outside actions. */
export function grammarBlocks({ tree }: Survey): Code[] {
  return [tree.imports, tree.init, tree.required, tree.prologue, tree.epilogue, tree.actionPrelude].flat();
}

export function lexerBlocks({ prologue, actionPrelude, epilogue }: LexerSpec): Code[] {
  return [...prologue, ...actionPrelude, ...epilogue];
}

function indexMarks({ names, margin }: Survey): void {
  const seen = new Set<string>();
  names.global('condition', 'INITIAL').isBuiltIn = true;
  for (const { kind, name = '', span } of margin.marks) {
    if (kind === 'macro') names.add(names.global('macro', name), span, 'definition');
    else if (kind === 'condition') names.add(names.global('condition', name), span, 'definition');
  }
  for (const { kind, name = '', span } of margin.marks) {
    // In jison's patterns, braces around a name that is no macro are plain text.
    const entity =
      kind === 'macro-use' ? names.find('macro', name) : kind === 'condition-use' && names.global('condition', name);
    const key = `${span.start} ${span.source.name}`;
    if (!entity || seen.has(key)) continue;
    seen.add(key);
    names.add(entity, span, 'use');
  }
}

/** The token that a returned string or name stands for. */
function tokenFor({ names, dialect }: Survey, token: CodeToken): Entity {
  const written = writtenName(token, dialect);
  const name = token.namesSymbol ? token.text : unescapeString(token.text.slice(1, -1));
  const known = (written && names.find('token', written)) || names.find('token', name);
  return known ?? names.stringAliases.get(name) ?? names.global('token', name);
}

function addInCode(
  { names }: Survey,
  entity: Entity,
  code: Code,
  token: CodeToken,
  role: Occurrence['role'],
): Occurrence | undefined {
  const span = placeInCode(code, token);
  const isQuoted = !token.namesSymbol;
  return (
    span && names.add(entity, isQuoted ? nameWithin(span, entity.name, true) : span, role, isQuoted ? 'quoted' : 'bare')
  );
}

/** Indexes the start conditions that code names, and the tokens that it names without quotes. */
function indexMentions(survey: Survey, code: Code, returned?: Set<CodeToken>): void {
  const { names } = survey;
  for (const token of code.tokens) {
    if (!(token.namesSymbol || isString(token)) || returned?.has(token)) continue;
    const name = token.namesSymbol ? token.text : token.text.slice(1, -1);
    const condition = names.find('condition', name);
    const isCondition =
      condition && BEFORE_CONDITION.test(code.text.slice(Math.max(token.start - LOOK_BACK, 0), token.start));
    const entity = isCondition ? condition : token.namesSymbol && (names.find('token', name) ?? condition);
    if (entity) addInCode(survey, entity, code, token, 'use');
  }
}

function indexRule(survey: Survey, rule: LexerRule): void {
  const { action } = rule;
  const returned = new Set<CodeToken>();
  for (const [token, other] of returnedValues(action)) {
    if (!token || other || !(token.namesSymbol || (isString(token) && token.text.length > 2))) continue;
    returned.add(token);
    const occurrence = addInCode(survey, tokenFor(survey, token), action, token, 'definition');
    if (occurrence) occurrence.lexerRule = rule;
  }
  indexMentions(survey, action, returned);
  indexTokenIds(survey, action);
}

/** Finds the macros, start conditions and tokens in a lexer. The grammar's names must be indexed already. */
export function indexLexer(survey: Survey): void {
  const { names, dialect } = survey;
  if (!survey.lexer) return;
  indexMarks(survey);
  const blocks = grammarBlocks(survey);
  const tokens = names.all('token').map(({ name }) => name);
  const lexer = dialect.flexNames
    ? withFlexNames(survey.lexer, { tokens, parameters: new Map(), blocks })
    : survey.lexer;
  // Rules that share an action by `|` are indexed once, at the last of them.
  for (const rule of new Map(lexer.rules.map((each) => [each.action, each])).values()) {
    if (!rule.implicit) indexRule(survey, rule);
  }
  for (const code of lexerBlocks(lexer)) indexTokenIds(survey, code);
  const steersLexer = names.all('condition').length > 1 ? [...blocks, ...names.actions.map(({ code }) => code)] : [];
  for (const code of [...lexerBlocks(lexer), ...steersLexer]) indexMentions(survey, code);
}
