import type { Fix } from '../../diagnostics';
import type { ParserType } from '../../dialect';
import { END_SYMBOL, type Grammar, type ProductionId } from '../../grammar/grammar';
import { isShiftReduce } from '../../lr/conflicts';
import type { Example } from '../../lr/examples';
import type { Resolution } from '../../lr/table';
import { type Cause, operatorOf } from './causes';
import { distinct, listed, mention, spell, spellName, spellRule } from './spelling';

const MAX_DECLARED = 30;

/** What keeps precedence from settling conflicts between operators. */
export interface Missing {
  /** Names that no precedence line has. */
  names: string[];
  /** Rules that have no terminal to take a level from. */
  rules: ProductionId[];
}

export function missingPrecedence(grammar: Grammar, conflicts: Resolution[]): Missing {
  const tokens = conflicts.map(({ token }) => token).filter((token) => !grammar.symbols[token].precedence);
  const names: string[] = [];
  const rules: ProductionId[] = [];
  for (const id of distinct(conflicts.map(({ production }) => production))) {
    const { precedence, precedenceName } = grammar.productions[id];
    if (precedence !== 0) continue;
    const operator = operatorOf(grammar, id);
    if (precedenceName) names.push(spellName(precedenceName.name));
    else if (operator === undefined) rules.push(id);
    else tokens.push(operator);
  }
  return { names: distinct([...tokens.sort((a, b) => a - b).map((token) => spell(grammar, token)), ...names]), rules };
}

/** The change that ends the conflicts of one cause. */
export function adviceFor(
  grammar: Grammar,
  type: ParserType,
  cause: Cause,
  example: Example,
  thorough: boolean,
): string {
  const { conflict, kind } = example;
  if (cause.kind === 'operators') return operatorAdvice(grammar, cause.conflicts);
  if (cause.kind === 'coarse-lookahead') return 'Use `-p lalr`, which reduces only on tokens that can follow.';
  if (kind === 'merged') {
    return type === 'ielr' || type === 'lr'
      ? 'This is harmless: precedence rules out every input after which both actions apply.'
      : 'The rules are not at fault: LALR(1) merges the states of these two contexts.\nUse `-p ielr`, which keeps them apart.';
  }
  if (kind === 'ambiguous') {
    if (isShiftReduce(conflict) && conflict.token !== END_SYMBOL) {
      return `Change the rules so that only one derivation is left.\nOr, if shifting is what you mean, ${shiftAdvice(grammar, cause.conflicts)}.`;
    }
    return 'Precedence cannot settle this. Change the rules so that only one derivation is left.';
  }
  if (kind === 'unknown')
    return thorough ? 'No example was found within the search limit.' : '`--check` searches further for an example.';
  const finding = thorough ? 'No ambiguity was found' : 'No ambiguity was found (`--check` searches further)';
  return `${finding}, but the parser has to choose with only ${mention(grammar, conflict.token)} in sight.\n${delayAdvice(grammar, conflict)}`;
}

/** The precedence lines that would settle conflicts between operators. Several operators may share a level or not. */
export function precedenceFixes(grammar: Grammar, { kind, conflicts }: Cause): Fix[] {
  const names = kind === 'operators' ? missingPrecedence(grammar, conflicts).names : [];
  if (names.length === 0) return [];
  const lines = ['left', 'right', 'nonassoc'].map((directive) => `%${directive} ${names.join(' ')}`);
  if (names.length > 1) lines.unshift(names.map((name) => `%left ${name}`).join('\n'));
  return lines.map((text) => ({ kind: 'declare', text }));
}

function declaration(directive: string, names: string[]): string {
  return `\`%${[directive, ...names.slice(0, MAX_DECLARED)].join(' ')}${names.length > MAX_DECLARED ? ' …' : ''}\``;
}

function operatorAdvice(grammar: Grammar, conflicts: Resolution[]): string {
  const { names, rules } = missingPrecedence(grammar, conflicts);
  const token = spell(grammar, conflicts[0].token);
  if (names.length === 0 && rules.length === 0) {
    return `Change the \`%precedence\` line of ${token} to \`%left\`, \`%right\` or \`%nonassoc\`.`;
  }
  const sentences: string[] = [];
  if (names.length > 0) {
    const levels = names.length > 1 ? 'Use a line for each level: later' : 'Later';
    sentences.push(`Add ${declaration('left', names)}, or \`%right\` or \`%nonassoc\`. ${levels} lines bind tighter.`);
  }
  if (rules.length > 0) {
    const spelled = listed(rules.map((id) => `\`${spellRule(grammar, id)}\``));
    sentences.push(`Give ${spelled} a level with \`%prec\`, such as \`%prec ${token}\`.`);
  }
  return sentences.join(' ');
}

/** How to put the tokens above the rule. */
function shiftAdvice(grammar: Grammar, conflicts: Resolution[]): string {
  const tokens = distinct(conflicts.map(({ token }) => token)).filter((token) => token !== END_SYMBOL);
  const undeclared = tokens.filter((token) => !grammar.symbols[token].precedence).map((token) => spell(grammar, token));
  const { precedence } = grammar.productions[conflicts[0].production];
  const raise = `add ${declaration('right', undeclared)}${grammar.precedences.size > 0 ? ' after the other precedence lines' : ''}`;
  if (precedence !== 0 && undeclared.length === tokens.length) return raise;
  if (undeclared.length === tokens.length) return `${raise} and end the rule with \`%prec ${undeclared[0]}\``;
  const lower = 'add `%nonassoc LOWEST` before the other precedence lines and end the rule with `%prec LOWEST`';
  return undeclared.length > 0 ? `${raise}, ${lower}` : lower;
}

function delayAdvice(grammar: Grammar, conflict: Resolution): string {
  const reductions = isShiftReduce(conflict) ? [conflict.production] : [conflict.production, ~conflict.rival];
  if (reductions.some((id) => grammar.symbols[grammar.productions[id].lhs].madeFor === 'mid-rule')) {
    return 'To let it choose later, move the mid-rule action to the right, past where the rules differ.';
  }
  const rules = listed(reductions.map((id) => `\`${spellRule(grammar, id)}\``));
  return `Inlining ${rules} into the rules above lets it choose later. Or have the lexer tell the cases apart.`;
}
