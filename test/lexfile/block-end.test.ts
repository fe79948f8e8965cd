import { expect, test } from 'vitest';
import { findLexerEnd } from '../../src/syntax/lex';

/** `§` marks the closer that counts. */
const BLOCKS = {
  'on its own line': '%%\na return 1\n§/lex\n',
  indented: '%%\na return 1\n  §/lex',
  'after an action': '%%\na return 1; §/lex\n%%',
  'after a braced action': '%%\na { return 1 } §/lex %%',
  'before a comment': '%%\na return 1\n§/lex // not /lex \n',
  'in a quoted pattern': '%%\n"/lex" return 1\n\'a /lex b\' return 2\n§/lex\n',
  'in a class': '%%\n[/lex ] return 1\n§/lex\n',
  'as a lookahead': '%%\na/lexeme return 1\n§/lex\n',
  'in a macro': 'END "/lex "\n%%\n{END} return 1\n§/lex\n',
  'in a string of an action': '%%\na return "/lex ";\n§/lex\n',
  'as a regex': '%%\na return /lex /.test(yytext)\nb /lex/.test(yytext)\n§/lex\n',
  'as a divisor': '%%\na {\n  return size\n/lex }\n§/lex\n',
  'in a template': '%%\na return `\n/lex\n`\n§/lex\n',
  'in comments': '/*\n/lex\n*/\n%%\n// /lex\na /* /lex */\n§/lex\n',
  'in a block of code': '%{\n/lex\n%}\n%%\na %{ /lex %}\n§/lex\n',
  'in the epilogue': '%%\na return 1\n%%\nvar text = `\n/lex\n`;\n§/lex\n',
  'in the grammar': '%%\na return 1\n§/lex\n%{ require("./lex") %}\n%%\ns: a { `\n/lex\n` };',
  'after a scope': '%%\n<A>{\n  "{" return 1\n}\n§/lex\n/lex',
  "after flex's bare quote": "%%\n' return 1\n§/lex\n// ' /lex",
  'after an action that is left open': '%%\na { return 1\n§/lex\n// /lex',
};

test.each(Object.entries(BLOCKS))('finds the closer with a /lex %s', (_, block) => {
  const marked = `%lex\n${block}`;
  expect(findLexerEnd({ name: 'g', text: marked.replace('§', '') }, 4)).toBe(marked.indexOf('§'));
});

test.each(['%%\na return 1\n', '%%\n"/lex" return 1\n%%\ns: a;'])('refuses %j where it opens', (block) => {
  const problem = expect.objectContaining({
    code: 'unclosed-lexer',
    span: expect.objectContaining({ start: 1, end: 5 }),
  });
  expect(() => findLexerEnd({ name: 'g', text: `\n%lex\n${block}` }, 5)).toThrow(expect.objectContaining({ problem }));
});
