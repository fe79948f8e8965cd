// Advice for a grammar that needs more than one token of lookahead. Inlining a rule puts the choice off, and whether
// that is far enough is found out by trying it.
import type { Dialect } from '../../dialect';
import { inlineRules } from '../../expansion/inline';
import { hasFewerConflicts, reductionsIn, type Tables, type Trials } from '../../expansion/trial';
import type { Grammar, SymbolId } from '../../grammar/grammar';
import type { Resolution } from '../../lr/table';
import { distinct, listed, spell } from './spelling';

/** How many rules up a conflict is followed. */
const MAX_ROUNDS = 3;

const WITHOUT_INLINING =
  'Accept both forms in one rule and tell them apart in its action, or have the lexer tell the cases apart.';

function withInline(grammar: Grammar, rules: SymbolId[]): Grammar {
  const symbols = grammar.symbols.map((symbol, id) => (rules.includes(id) ? { ...symbol, inline: true } : symbol));
  return inlineRules({ ...grammar, symbols });
}

/** The rules whose inlining ends the conflict. */
function rulesToInline(tables: Tables, conflict: Resolution, trials: Trials): SymbolId[] | 'none' | 'untried' {
  const { grammar } = tables;
  let rules = distinct(reductionsIn(conflict).map((id) => grammar.productions[id].lhs));
  for (let round = 0; round < MAX_ROUNDS; round++) {
    if (rules.some((rule) => grammar.entries.includes(rule))) return 'none';
    if (!trials.canAfford(tables)) return 'untried';
    const trial = trials.of(() => withInline(grammar, rules));
    if (!trial) return 'none';
    const moved = trial.conflicts
      .filter(({ token }) => token === conflict.token)
      .flatMap((each) => reductionsIn(each).map((id) => trial.grammar.productions[id]))
      .filter(({ expansion }) => expansion?.parts.some((part) => part && rules.includes(part.production.lhs)));
    if (moved.length === 0) return hasFewerConflicts(trial, tables) ? rules : 'none';
    rules = distinct([...rules, ...moved.map(({ lhs }) => lhs)]);
  }
  return 'none';
}

export function delayAdvice(tables: Tables, dialect: Dialect, conflict: Resolution, trials: Trials): string {
  const { grammar } = tables;
  const { symbols } = grammar;
  const reduced = distinct(reductionsIn(conflict).map((id) => grammar.productions[id].lhs));
  if (reduced.some((rule) => symbols[rule].madeFor === 'mid-rule')) {
    return 'To let it choose later, move the mid-rule action to the right, past where the rules differ.';
  }
  const [one, other] = reduced.map((rule) => spell(grammar, rule));
  if (one === other) return `Each \`${one}\` is a rule of its own. Write one rule for it, and use that in both places.`;

  const found = rulesToInline(tables, conflict, trials);
  if (found === 'none') return WITHOUT_INLINING;
  const rules = found === 'untried' ? reduced : found;
  const effect = found === 'untried' ? 'may let it choose late enough (`--check` finds out)' : 'lets it choose later';
  const hasInline = dialect.ebnf === 'templates';
  const named = rules.filter((rule) => !symbols[rule].madeFor || symbols[rule].template);
  const names = distinct(named.map((rule) => symbols[rule].template ?? symbols[rule].name));
  if (hasInline && names.length > 0) {
    return `\`%inline\` before the rule${names.length > 1 ? 's' : ''} for ${listed(names)} ${effect}.`;
  }
  const spelled = listed(rules.map((rule) => `\`${spell(grammar, rule)}\``));
  const byDialect = named.length > 0 ? 'has `%inline` for this' : 'does this by itself';
  const advice = `Writing out the alternatives of ${spelled} in the rules above ${effect}.`;
  return hasInline ? advice : `${advice} The bison dialect ${byDialect}.`;
}
