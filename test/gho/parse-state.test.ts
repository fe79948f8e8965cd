// The lexer must see the parse that is under way, which in this dialect is a copy.
import { expect, test } from 'vitest';
import { load, thrownBy } from '../support/parsers';

const LEXER = `%lex\n%%\n\\s+ /* skip */\n"when" return 'WHEN';\n[a-z]+ return 'NAME';\n/lex\n`;

test('a contextual token is tried on the stack as it is now', () => {
  const rules = `s: subject WHEN NAME { return [$1, $3]; } | subject NAME { return 'two names'; }; subject: NAME | NAME '.';`;
  const { parse } = load(`${LEXER}%contextual WHEN\n%%\n${rules}`, { dialect: 'gho' });
  expect(parse('when when when')).toEqual(['when', 'when']);
});

test('a precise error for a stray character says what was expected', () => {
  const { parse } = load(`${LEXER}%options errors=precise\n%%\ns: NAME WHEN;`, { dialect: 'gho' });
  expect(thrownBy(() => parse('a ?')).message).toMatch(/unexpected character "\?", expected "when"/);
});
