import fc from 'fast-check';

const RULES = ['s', 'expr', 'item'];
const TOKENS = ['NUM', 'ID', 'x', "'+'", "'*'", '"<="'];

/** Grammar text with precedence, aliases, actions, split rules and, if asked for, EBNF. */
export function randomGrammars({ ebnf, midRule = false }) {
  const symbol = fc.constantFrom(...RULES, ...TOKENS);
  const sequence = (term, minLength) => fc.array(term, { minLength, maxLength: 3 }).map((terms) => terms.join(' '));
  const suffixed = (term) => fc.tuple(term, fc.constantFrom('', '', '*', '+', '?')).map((parts) => parts.join(''));
  const group = (term) =>
    fc.array(sequence(term, 1), { minLength: 1, maxLength: 2 }).map((choices) => `(${choices.join(' | ')})`);
  const simple = fc.oneof(symbol, suffixed(symbol));
  const term = ebnf
    ? fc.oneof(symbol, simple, suffixed(group(fc.oneof(simple, suffixed(group(symbol))))))
    : fc.oneof({ arbitrary: symbol, weight: 5 }, ...(midRule ? [fc.constant('{ mid(); } x')] : []));
  const alternative = fc.tuple(
    fc.array(fc.tuple(term, fc.nat(3)), { maxLength: 3 }),
    fc.constantFrom('', '', '', " %prec '*'", ' %prec LOW'),
    fc.constantFrom('', ' { act(); }', ' { $$ = 1; }'),
  );
  const rule = fc.array(alternative, { minLength: 1, maxLength: 3 });
  const level = fc.constantFrom('%left', '%right', '%nonassoc');
  const operators = fc
    .shuffledSubarray(["'+'", "'*'", 'ID', 'LOW'])
    .chain((names) => fc.tuple(...names.map((name) => level.map((kind) => `${kind} ${name}\n`))));
  return fc
    .tuple(operators, fc.tuple(rule, rule, rule, rule), fc.constantFrom(...RULES))
    .map(([lines, rules, again]) => {
      let aliases = 0;
      const write = ([terms, precedence, action]) =>
        terms.map(([text, chance]) => (chance === 0 ? `${text}[as${aliases++}]` : text)).join(' ') +
        (terms.length ? precedence : '') +
        action;
      const texts = [...RULES, again].map(
        (name, index) => `${name} : ${rules[index].map(write).join('\n  | ')}\n  ;\n`,
      );
      return `${ebnf ? '%ebnf\n' : ''}${lines.join('')}%%\n${texts.join('')}`;
    });
}
