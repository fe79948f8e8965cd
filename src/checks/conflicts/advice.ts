import type { Dialect, ParserType } from '../../dialect';
import { Expandable, sitesInConflict } from '../../expansion/candidates';
import { listRules } from '../../expansion/non-empty-lists';
import { reductionsIn, type Tables, type Trials } from '../../expansion/trial';
import { END_SYMBOL, type Grammar, type Production } from '../../grammar/grammar';
import { isShiftReduce } from '../../lr/conflicts';
import type { Example } from '../../lr/examples';
import type { Resolution } from '../../lr/table';
import type { LexerSpec } from '../../syntax/lex/spec';
import type { Cause } from './causes';
import { delayAdvice } from './delay-advice';
import { operatorAdvice } from './precedence-advice';
import { declaration, distinct, listed, mention, spell, spellProduction } from './spelling';
import { tokenAdvice } from './token-advice';

export interface AdviceSetting {
  tables: Tables;
  dialect: Dialect;
  type: ParserType;
  lexer?: LexerSpec;
  thorough: boolean;
  /** For finding out whether a change helps before advising it. */
  trials: Trials;
}

/** The change that ends the conflicts of one cause. */
export function adviceFor(setting: AdviceSetting, cause: Cause, example: Example): string {
  const { tables, dialect, type, lexer } = setting;
  if (cause.kind === 'operators') return operatorAdvice(tables.grammar, dialect, cause.conflicts);
  if (cause.kind === 'coarse-lookahead') return 'Use `-p lalr`, which reduces only on tokens that can follow.';
  if (example.kind === 'merged') {
    return type === 'ielr' || type === 'lr'
      ? 'This is harmless: precedence rules out every input after which both actions apply.'
      : 'The rules are not at fault: LALR(1) merges the states of these two contexts.\nUse `-p ielr`, which keeps them apart.';
  }
  const byDirective = tokenAdvice(tables.grammar, dialect, cause.conflicts, lexer);
  return [ruleAdvice(setting, cause, example), ...byDirective].join('\n');
}

function ruleAdvice(setting: AdviceSetting, { conflicts }: Cause, { conflict, kind }: Example): string {
  const { tables, dialect, thorough, trials } = setting;
  if (kind === 'ambiguous') {
    if (isShiftReduce(conflict) && conflict.token !== END_SYMBOL) {
      return `Change the rules so that only one derivation is left.\nOr, if shifting is what you mean, ${shiftAdvice(setting, conflicts)}.`;
    }
    const option = optionalPartOfOperator(tables.grammar, conflict);
    if (!option) return 'Precedence cannot settle this. Change the rules so that only one derivation is left.';
    return dialect.ebnf === 'templates'
      ? `\`${option}\` is expanded, and this conflict ends, once precedence decides between the operators.`
      : `Write the alternative with \`${option}\` twice, with and without that part, so that precedence can settle this.`;
  }
  if (kind === 'unknown')
    return thorough ? 'No example was found within the search limit.' : '`--check` searches further for an example.';
  const finding = thorough ? 'No ambiguity was found' : 'No ambiguity was found (`--check` searches further)';
  const token = mention(tables.grammar, conflict.token);
  return `${finding}, but the parser has to choose with only ${token} in sight.\n${delayAdvice(tables, dialect, conflict, trials)}`;
}

/** The option in `e: e NOT? IN e`, if the conflict is between leaving that out and ending another operator's rule. */
function optionalPartOfOperator(grammar: Grammar, conflict: Resolution): string | undefined {
  const { symbols, productions } = grammar;
  const reductions = reductionsIn(conflict).map((id) => productions[id]);
  const empty = reductions.find(({ lhs, rhs }) => rhs.length === 0 && symbols[lhs].madeFor === 'ebnf');
  const operator = reductions.find(({ lhs, rhs }) => rhs.length > 1 && rhs.at(-1) === lhs);
  if (!empty || !operator || listRules(grammar, empty.lhs)) return undefined;
  const follows = ({ lhs, rhs }: Production) => lhs === operator.lhs && rhs[0] === lhs && rhs[1] === empty.lhs;
  return productions.some(follows) ? spell(grammar, empty.lhs) : undefined;
}

/** Where a `%prec` for the reduction can be written, if anywhere: the rules that `?` and `*` stand for have no text. */
function placeForPrec({ tables, dialect }: AdviceSetting, conflicts: Resolution[]): string | undefined {
  const { grammar } = tables;
  const { lhs, rhs, span } = grammar.productions[conflicts[0].production];
  const symbol = grammar.symbols[lhs];
  if (!symbol.madeFor || span.start !== symbol.span.start || span.end !== symbol.span.end) return 'the rule';
  const expandable = new Expandable(grammar.written ?? grammar);
  if (dialect.ebnf !== 'templates' || rhs.length > 0 || !expandable.isHelper(lhs) || listRules(grammar, lhs)) {
    return undefined;
  }
  // An option at the end of a rule is expanded once that settles the conflict, and then has the rule's level.
  const sites = sitesInConflict({ ...tables, conflicts }, (used) => used === lhs);
  const isWritten = ({ lhs }: Production) => !grammar.symbols[lhs].madeFor || grammar.symbols[lhs].template;
  const allFit = sites.every(
    (site) => site.position === site.production.rhs.length - 1 && isWritten(site.production) && expandable.allows(site),
  );
  const rules = distinct(sites.map(({ production }) => `\`${spellProduction(grammar, production)}\``));
  return allFit ? listed(rules) : undefined;
}

/** How to put the tokens above the rule. */
function shiftAdvice(setting: AdviceSetting, conflicts: Resolution[]): string {
  const { grammar } = setting.tables;
  const tokens = distinct(conflicts.map(({ token }) => token)).filter((token) => token !== END_SYMBOL);
  const undeclared = tokens.filter((token) => !grammar.symbols[token].precedence).map((token) => spell(grammar, token));
  const { precedence } = grammar.productions[conflicts[0].production];
  const raise = `add ${declaration('right', undeclared)}${grammar.precedences.size > 0 ? ' after the other precedence lines' : ''}`;
  if (precedence !== 0 && undeclared.length === tokens.length) return raise;
  const place = placeForPrec(setting, conflicts);
  if (!place) return 'count this conflict in `%expect`';
  if (undeclared.length === tokens.length) return `${raise} and end ${place} with \`%prec ${undeclared[0]}\``;
  const lower = `add \`%nonassoc LOWEST\` before the other precedence lines and end ${place} with \`%prec LOWEST\``;
  return undeclared.length > 0 ? `${raise}, ${lower}` : lower;
}
