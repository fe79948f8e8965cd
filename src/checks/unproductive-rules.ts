import type { Report } from '../diagnostics';
import type { Grammar, SymbolId } from '../grammar/grammar';
import { type GrammarInput, listOf, reportEach } from './grammar-input';

/** For each symbol, whether it derives some string of tokens. Takes linear time (Dowling and Gallier, 1984). */
function productiveSymbols({ symbols, productions }: Grammar): boolean[] {
  const productive = symbols.map(({ terminal }) => terminal);
  const waiting = new Int32Array(productions.length);
  const users: number[][] = symbols.map(() => []);
  const ready: number[] = [];
  productions.forEach(({ rhs }, production) => {
    for (let index = 0; index < rhs.length; index++) {
      if (productive[rhs[index]]) continue;
      waiting[production]++;
      users[rhs[index]].push(production);
    }
    if (waiting[production] === 0) ready.push(production);
  });
  for (let next = 0; next < ready.length; next++) {
    const { lhs } = productions[ready[next]];
    if (productive[lhs]) continue;
    productive[lhs] = true;
    for (const user of users[lhs]) if (--waiting[user] === 0) ready.push(user);
  }
  return productive;
}

/** Reports rules that no input matches. Only the recursion that causes it is reported, not every rule above. */
export function checkUnproductiveRules({ grammar, dialect }: GrammarInput, report: Report): void {
  const { symbols, productions, entries } = grammar;
  const productive = productiveSymbols(grammar);
  const visited = new Set<SymbolId>();
  const causes = [];
  for (const origin of [...entries, ...symbols.keys()]) {
    const path: SymbolId[] = [];
    let id = origin;
    while (!productive[id] && !visited.has(id)) {
      const current = id;
      visited.add(id);
      path.push(id);
      const needed = symbols[id].productions.flatMap((production) => productions[production].rhs);
      id = needed.find((other) => !productive[other] && other !== current) ?? id;
    }
    if (!path.includes(id)) continue;
    const cycle = path.slice(path.indexOf(id)).map((member) => symbols[member]);
    const head = cycle.find(({ madeFor }) => !madeFor) ?? cycle[0];
    causes.push({ ...head, others: cycle.filter((member) => member !== head), isFatal: entries.includes(origin) });
  }
  reportEach(
    causes,
    ({ name, span, productions, others, isFatal }) => {
      const through = others.length > 0 ? `, by way of ${listOf(others.map((other) => other.name))}` : '';
      const reason =
        productions.length > 0
          ? `It leads back to itself${through}, and no alternative ends the recursion.`
          : 'It has no alternatives.';
      return {
        code: 'unproductive-rule',
        severity: isFatal ? dialect.grammarMistake : 'warning',
        span,
        message: `the rule ${name} derives nothing: no input can match it`,
        notes: isFatal
          ? [
              reason,
              entries.length > 1
                ? 'One of the start symbols would therefore accept no input at all.'
                : 'The parser would therefore accept no input at all.',
            ]
          : [reason],
      };
    },
    report,
  );
}
