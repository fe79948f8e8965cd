// Finds the strings in code that may name a token or a start condition, and that a rename would not change.
import { returnedValues, tokensOfRule } from '../checks/returned-tokens';
import type { Span } from '../source';
import type { Code } from '../syntax/code';
import type { LexerRule } from '../syntax/lex/spec';
import { grammarBlocks, isString, lexerBlocks } from './index-lexer';
import { type Entity, placeInCode } from './names';
import type { Survey } from './survey';

const USES_CONDITIONS = /\b(?:begin|pushState|popState|topState|conditionStack|YY_START|YYSTATE)\b/;

/** Whether the rule returns a variable, a call or the like, whose value may be any string of the code. */
function computesToken(rule: LexerRule): boolean {
  const returned = returnedValues(rule.action).filter(([first, second]) => {
    if (!first || second) return Boolean(first);
    return !(isString(first) || first.namesSymbol || /^(?:\d+|undefined|null|false)$/.test(first.text));
  });
  return returned.length > (tokensOfRule(rule).givesOwnText ? 1 : 0);
}

/** The code in which a string may stand for the entity. */
function codeToSearch(survey: Survey, { kind, occurrences }: Entity): Code[] {
  const { lexer, names } = survey;
  if (!lexer) return [];
  const inLexer = [...lexerBlocks(lexer), ...lexer.rules.map(({ action }) => action)];
  if (kind === 'condition') {
    const inGrammar = [...grammarBlocks(survey), ...names.actions.map(({ code }) => code)];
    return [...inLexer, ...inGrammar.filter(({ text }) => USES_CONDITIONS.test(text))];
  }
  if (kind !== 'token') return [];
  if (lexer.rules.some(computesToken)) return [...inLexer, ...grammarBlocks(survey)];
  return occurrences.some(({ role }) => role === 'definition') ? [] : inLexer;
}

/** The first string with this spelling that may stand for the entity, and that the index knows as no name. */
export function stringLeftBehind(survey: Survey, entity: Entity, spelling: string): Span | undefined {
  const isIndexed = ({ source, start }: Span) =>
    survey.names.occurrences.some(({ span }) => span.start === start + 1 && span.source.name === source.name);
  return codeToSearch(survey, entity)
    .flatMap((code) =>
      code.tokens
        .filter((token) => isString(token) && token.text.slice(1, -1) === spelling)
        .map((token) => placeInCode(code, token) ?? code.span),
    )
    .find((span) => !isIndexed(span));
}
