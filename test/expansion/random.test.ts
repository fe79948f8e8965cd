// Seeded random grammars, with sentences derived from them. The derivation says what a parser must give, and the same
// grammar without %inline says what the locations must be.
import { expect, test } from 'vitest';
import { buildExpanded } from '../../src/expansion';
import { loadGrammar } from '../../src/grammar/load';
import { load } from '../support/parsers';

function randomSource(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return (state >>> 12) % bound;
  };
}

const some = (count, make) => Array.from({ length: count }, (_, at) => make(at));

/** A rule uses only later ones, except that the first may use itself between brackets. */
function randomRules(random, { letters, ebnf, count }) {
  let actions = 0;
  const token = () => ({ token: letters[random(letters.length)] });
  const alternative = (rule, depth, least) => ({
    terms: some(least + random(4 - least - depth), () => term(rule, depth)),
    action: random(4) > 0 ? ++actions : undefined,
  });
  function term(rule, depth) {
    if (ebnf && depth < 2 && random(3) === 0) {
      const kind = ['?', '?', '*', 'group', 'separated', 'trailing'][random(6)];
      if (kind === 'group') return { choices: some(2, () => alternative(rule, depth + 1, 1)) };
      return { kind, item: term(rule, depth + 1) };
    }
    return rule < count - 1 && random(5) < 2 ? { rule: rule + 1 + random(count - 1 - rule) } : token();
  }
  const rules = some(count, (rule) => some(1 + random(2), () => alternative(rule, 0, rule === 0 ? 1 : 0)));
  rules[0].push({ terms: [{ token: '(' }, { rule: 0 }, { token: ')' }], action: ++actions });
  return rules;
}

function textOf(rules, inline, declarations, read) {
  const alternative = ({ terms, action }) => {
    const values = terms.map((_, at) => `$${at + 1}`);
    const places = read ? [...terms.map((_, at) => `@${at + 1}`), '@$'] : [];
    const code = `{ log.push(${action}); $$ = [${[action, ...values, ...places.map((place) => read(place))]}]; }`;
    return `${terms.map(term).join(' ') || '%empty'} ${action ? code : ''}`;
  };
  function term({ token, rule, choices, kind, item }) {
    if (choices) return `(${choices.map(alternative).join(' | ')})`;
    if (kind) return kind.length === 1 ? `(${term(item)})${kind}` : `${kind}(',', ${term(item)})`;
    return token ? `'${token}'` : `r${rule}`;
  }
  const lines = rules.map(
    (each, rule) => `${inline[rule] ? '%inline ' : ''}r${rule}: ${each.map(alternative).join(' | ')};`,
  );
  return `%dialect bison\n%options literals\n%param {log}\n${declarations}\n%lex\n%%\n\\s+ /* skip */\n/lex\n%%\n${lines.join('\n')}`;
}

/** A sentence and its value. `done` has the actions that have run when it is read, and `due` those that wait. */
function derive(random, rules, inline) {
  const tokens = [];
  const done = [];
  function alternative({ terms, action }, due, isGroup) {
    const values = terms.map((each) => term(each, due));
    if (!action) return isGroup && values.length > 1 ? values : values[0];
    due.push(action);
    return [action, ...values];
  }
  function term({ token, rule, choices, kind, item }, due) {
    if (token) return tokens[tokens.push(token) - 1];
    if (choices) return alternative(choices[random(2)], due, true);
    if (kind === '?') return random(2) ? term(item, due) : undefined;
    if (kind) {
      const items = some(random(3), (at) => {
        if (at > 0 && kind !== '*') tokens.push(',');
        return term(item, due);
      });
      if (kind === 'trailing' && items.length > 0 && random(2)) tokens.push(',');
      return items;
    }
    const own = inline[rule] ? due : [];
    const value = alternative(rules[rule][random(rules[rule].length)], own);
    if (own !== due) done.push(...own);
    return value;
  }
  const value = term({ rule: 0 }, []);
  return { text: tokens.map((token) => [' ', '\n ', ''][random(3)] + token).join(''), value, done };
}

/** The grammar that the table is for, unless it has conflicts. */
function soundGrammar(text) {
  const { grammar, dialect } = loadGrammar(text, {}, () => {});
  const tables = buildExpanded(grammar, 'ielr', dialect);
  return tables.conflicts.length === 0 ? tables.grammar : undefined;
}

// A parser keeps as little of the locations as its actions need, and each amount has code of its own.
test.each([
  ['copied', '', (place) => `{ ...${place} }`],
  ['kept', '', (place) => place],
  ['read as offsets', '', (place) => `${place}.range[0], ${place}.range[1]`],
  ['all made', '', (place) => `(this._$, ${place})`],
  ['tight', '%options locations=tight', (place) => place],
])('inlining only delays actions, and changes no value, nor locations that are %s', (name, option, read) => {
  let compared = 0;
  for (let seed = 100 * name.length; compared < 15; seed++) {
    const random = randomSource(seed);
    const rules = randomRules(random, { letters: 'abcdefghijkl', count: 5 });
    const inline = some(rules.length, (rule) => rule > 0 && random(3) > 0);
    const [plain, inlined] = [[], inline].map((flags) => textOf(rules, flags, option, read));
    if (!soundGrammar(plain)) continue;
    // This also fails if inlining has brought a conflict, which it cannot do to an LR(1) grammar.
    if (!soundGrammar(inlined).productions.some(({ expansion }) => expansion)) continue;
    compared++;
    const [withoutInline, withInline] = [plain, inlined].map((text) => load(text).parse);
    for (const { text, done } of some(8, () => derive(random, rules, inline))) {
      const log = [];
      expect(withInline(text, log), `${inlined}\n${text}`).toEqual(withoutInline(text, []));
      expect(log, `${inlined}\n${text}`).toEqual(done);
    }
  }
});

test.each(['@1.range[0]', '@1.first_column', '[@1][0].range[0]', '(this._$, @1.range[0])'])(
  'a rule that starts with an empty inlined one starts at the token before, as %s sees it',
  (start) => {
    const rules = `s: 'a' t { $$ = $2; }; t: u 'c' { $$ = ${start}; }; u: none 'b' { break; }; %inline none: %empty;`;
    const { parse } = load(`%dialect bison\n%options literals\n%lex\n%%\n" " /* skip */\n/lex\n%%\n${rules}`);
    expect(parse('a  b c')).toBe(1);
  },
);

test('automatic expansion gives the values of the grammar as it was written', () => {
  let compared = 0;
  for (let seed = 0; compared < 25; seed++) {
    const random = randomSource(seed);
    const rules = randomRules(random, { letters: 'abcde', ebnf: true, count: 2 });
    const inline = some(rules.length, (rule) => rule > 0 && seed % 2 === 1 && random(2) > 0);
    const grammar = textOf(rules, inline, '');
    const { productions = [], symbols } = soundGrammar(grammar) ?? {};
    const isAutomatic = (part) => part && (symbols[part.production.lhs].madeFor || part.parts.some(isAutomatic));
    if (!productions.some(({ expansion }) => expansion?.parts.some(isAutomatic))) continue;
    compared++;
    const { parse } = load(grammar);
    for (const { text, value, done } of some(8, () => derive(random, rules, inline))) {
      const log = [];
      expect(parse(text, log), `${grammar}\n${text}`).toEqual(value);
      expect(log.sort()).toEqual(done.sort());
    }
  }
});
