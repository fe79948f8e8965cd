import type { Report } from '../diagnostics';
import type { Grammar, Precedence } from '../grammar/grammar';
import { isShiftReduce } from '../lr/conflicts';
import type { ParseTable } from '../lr/table';
import { listed, spellName } from './conflicts/spelling';

/**
 * Warns of precedence lines whose removal would change nothing. A token that merely shares a useful line is left alone:
 * listing all operators of a level is good style, whether or not each of them meets a conflict.
 */
export function checkUselessPrecedence(
  { grammar, table }: { grammar: Grammar; table: ParseTable },
  report: Report,
): void {
  const { precedences, symbols, productions } = grammar;
  if (precedences.size === 0) return;
  // A level that meets a conflict without settling it is half of the fix, and so counts as used.
  const usedLevels = new Set<number | undefined>();
  for (const resolution of table.resolutions) {
    if (!isShiftReduce(resolution)) continue;
    usedLevels.add(symbols[resolution.token].precedence?.level).add(productions[resolution.production].precedence);
  }
  const useless = new Map<number, [string, Precedence][]>();
  for (const entry of precedences) {
    const { level } = entry[1];
    if (usedLevels.has(level)) continue;
    if (!useless.get(level)?.push(entry)) useless.set(level, [entry]);
  }
  for (const entries of useless.values()) {
    const { span } = entries[0][1];
    report({
      code: 'useless-precedence',
      severity: 'warning',
      harmless: true,
      span: { ...span, end: entries[entries.length - 1][1].span.end },
      message: `the precedence of ${listed(entries.map(([name]) => spellName(name)))} settles no conflict`,
      notes: ['The parser is the same without this line.'],
    });
  }
}
