import fc from 'fast-check';
import { expect, test } from 'vitest';
import { conflictCount, DIALECTS, randomRules, recognise, TOKENS } from '../editor/support';
import { expectWellFormed, leavesOf, withTrees } from './support';

const settings = fc.record({
  dialect: fc.constantFrom(...DIALECTS),
  type: fc.constantFrom('slr', 'lalr', 'ielr', 'lr'),
  // A token with an action is read by the repairer, and any other by the quick loop.
  withActions: fc.subarray(TOKENS),
});
const pieces = fc.constantFrom(...TOKENS, ...TOKENS, ...TOKENS, '#x\n', '?', '\r\n');
const texts = fc.sample(fc.array(pieces, { maxLength: 9 }), { seed: 5, numRuns: 25 }).map((list) => list.join(' '));

function grammarText(rules, withActions, inlined = []) {
  const action = (token) => `{ ${withActions.includes(token) ? 'yy.last = yytext; ' : ''}return '${token}'; }`;
  const quoted = (symbol) => (TOKENS.includes(symbol) ? `'${symbol}'` : symbol);
  const alternatives = (name) =>
    rules.filter(([left]) => left === name).map(([, right]) => right.map(quoted).join(' '));
  return [
    `%lex\n%%\n\\s+  /* skip */\n"#".*  /* skip */`,
    ...TOKENS.map((token) => `"${token}"  ${action(token)}`),
    '/lex\n%%',
    ...['S', 'T', 'U', 'V'].map(
      (name) => `${inlined.includes(name) ? '%inline ' : ''}${name}: ${alternatives(name).join(' | ')};`,
    ),
  ].join('\n');
}

function* modules(seed, count, { withConflicts = false, inlined = [] } = {}) {
  for (const [rules, { withActions, ...chosen }] of fc.sample(fc.tuple(randomRules, settings), {
    seed,
    numRuns: count * 80,
  })) {
    if (recognise(rules, []).next.length === 0) continue;
    if (inlined.length && !rules.some(([left, right]) => left === 'S' && right.includes(inlined[0]))) continue;
    const options = inlined.length ? { ...chosen, dialect: 'bison' } : chosen;
    const text = grammarText(rules, withActions, inlined);
    const conflicts = conflictCount(text, options);
    if (conflicts === undefined || conflicts > 0 !== withConflicts) continue;
    yield { rules, module: withTrees(text, options), label: `${JSON.stringify(options)}\n${text}` };
    if (--count === 0) return;
  }
  throw new Error('Too few of the random grammars can be used.');
}

/** The rules of a tree that the grammar does not have. In a grammar without conflicts, a text has one derivation. */
function strayRules(node, rules) {
  if (!node.isRule) return [];
  const right = node.children.filter(({ skipped }) => !skipped).map(({ type }) => type);
  const isWritten = rules.some((rule) => `${rule}` === `${[node.type, right]}`);
  return [
    ...(isWritten ? [] : [`${node.type}: ${right}`]),
    ...node.children.flatMap((child) => strayRules(child, rules)),
  ];
}

function checkAgainstRules({ rules, module, label }) {
  for (const text of texts) {
    const root = module.parseTree(text);
    const context = `${label}\non ${JSON.stringify(text)}`;
    expectWellFormed(root, text);
    expect(root.errors, context).toEqual(module.recover(text).errors);
    const isValid = !text.includes('?') && recognise(rules, text.match(/[a-d]/g) ?? []).accepted;
    expect(root.errors.length === 0, context).toBe(isValid);
    const textsOf = (wanted) => leavesOf(root).flatMap((leaf) => (leaf.type === wanted ? leaf.text : []));
    expect([textsOf('$comment'), textsOf('$space').join('').trim()], context).toEqual([text.match(/#x/g) ?? [], '']);
    if (!root.errors.some(({ fallback }) => fallback)) expect(strayRules(root, rules), context).toEqual([]);
  }
}

test('a tree is a derivation of its repaired text, with the errors that recover finds', () => {
  for (const each of modules(1, 20)) checkAgainstRules(each);
});

test('so it is where rules are inlined', () => {
  for (const each of modules(2, 12, { inlined: ['U', 'V'] })) checkAgainstRules(each);
});

test('conflicts and cycles lose no text', () => {
  for (const { module } of modules(3, 12, { withConflicts: true })) {
    for (const text of texts) expectWellFormed(module.parseTree(text), text);
  }
});
