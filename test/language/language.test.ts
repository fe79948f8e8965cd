import { describe, expect, test } from 'vitest';
import { foldsOf } from '../../src/language/blocks';
import { completionAt } from '../../src/language/completion';
import { problemsOf } from '../../src/language/fixes';
import { highlight } from '../../src/language/highlight';
import { tokensOf } from '../../src/language/tokens';
import { compileExample, damaged } from '../support/examples';
import { evaluate } from '../support/parsers';
import { SUMS, withTrees } from '../trees/support';

const sums = withTrees(SUMS);
const example = (name) => evaluate(compileExample(name, { tree: true, moduleType: 'commonjs' }).code);

function tagged({ parseTree }, text, tags?, range?) {
  const marks = [];
  highlight(parseTree(text), tags, (from, to, tag) => marks.push(`${text.slice(from, to)}:${tag}`), range);
  return marks.join(' ');
}

describe('highlighting', () => {
  test('needs no options', () => {
    expect(tagged(sums, 'let a = ("s" + 1 ?); # c')).toBe(
      'let:keyword a:variableName =:operator (:bracket "s":string +:operator 1:number ):bracket ;:punctuation # c:comment',
    );
  });

  test('takes the tag that is chosen furthest in, and keeps to a range', () => {
    const tags = { 'line/NAME': 'own', sum: 'outer', N: 'inner' };
    expect(tagged(sums, 'let a = b /**/ + 1;', tags, { from: 4, to: 18 })).toBe(
      'a:own =:operator b:outer /**/:comment +:outer 1:inner',
    );
  });

  test('goes by the text where an action looks tokens up', () => {
    const lexer = "%lex\n%%\n[a-z]+ return { if: 'K_IF' }[yytext] || 'W';\n[-+]+ return { '++': 'UP' }[yytext];\n/lex";
    expect(tagged(withTrees(`${lexer}\n%token K_IF UP\n%%\nall: K_IF UP;`), 'if++')).toBe('if:keyword ++:operator');
  });

  test('takes a token for a name if it is one outside the start condition that reads it as text', () => {
    const rules = `"call" this.begin('rest'); return 'CALL';\n<rest>[^;]+ this.popState(); return 'WHO';\n[a-z]+ return 'WHO';`;
    const grammar = `%lex\n%x rest\n%%\n${rules}\n/lex\n%token CALL WHO\n%%\nall: WHO | CALL WHO;`;
    expect(tagged(withTrees(grammar), 'bob')).toBe('bob:variableName');
  });

  test('tells a name with spaces from a comment, and text after a colon from a name', () => {
    const grammar = "%lex\n%%\n[^:,]+ return 'WHO';\n:.+ return 'SAYS';\n/lex\n%token WHO SAYS\n%%\nall: WHO SAYS;";
    expect(tagged(withTrees(grammar), 'Old Bob:hi')).toBe('Old Bob:variableName :hi:string');
  });

  test('offers such a name without the spaces around it', () => {
    const module = withTrees(
      "%lex\n%%\n[^,]+ return 'WHO';\n, return ',';\n/lex\n%token WHO\n%%\nall: WHO | all ',' WHO;",
    );
    const { items } = completionAt(module, module.parseTree('Bob, Bob ,'), 10, {});
    expect(items.map(({ label }) => label)).toEqual(['Bob']);
  });

  test('takes a skipped word for a keyword', () => {
    const lexer = `%lex\n%x named\n%%\n"state " this.begin('named');\n<named>[a-z]+ return 'W';\n/lex`;
    expect(tagged(withTrees(`${lexer}\n%%\nall: W;`), 'state on')).toBe('state:keyword on:variableName');
  });

  test.each([
    [
      'javascript',
      { PRIVATE_NAME: 'name', BIGINT: 'number', REGEX: 'string', TEMPLATE_TAIL: 'string', HASHBANG: 'comment' },
    ],
    ['graphql', { INT: 'number', FLOAT: 'number', BLOCK_STRING: 'string', '...': 'operator', on: 'keyword' }],
    ['sql-completion', { NAME: 'name', STRING: 'string', NUMBER: 'number', SELECT: 'keyword' }],
  ])('tells the tokens of %s', (name, kinds) => {
    expect(Object.fromEntries(tokensOf(example(name).parseTree('')).kinds)).toMatchObject(kinds);
  });
});

describe('folding', () => {
  const folded = ({ parseTree }, text) => foldsOf(parseTree(text)).map(({ from, to }) => text.slice(from, to));

  test('finds brackets and comments of several lines, also where a bracket is missing', () => {
    expect(folded(sums, '/*\n*/ { let a = (1);\n{\nlet b = 2; }')).toEqual([
      '/*\n*/',
      ' let a = (1);\n{\nlet b = 2; }',
      '\nlet b = 2; ',
    ]);
  });

  test('finds indented blocks, keywords at both ends, and angle brackets but no comparison', () => {
    const module = withTrees(String.raw`%options literals
%lex
%indent INDENT DEDENT NEWLINE
%%
\s+ /* skip */
[a-z]+ return 'W';
/lex
%%
all: line+;
line: W (('<' | '>') W)? NEWLINE | INDENT all DEDENT | 'begin' NEWLINE all 'end' NEWLINE | '<' NEWLINE all '>' NEWLINE;`);
    expect(folded(module, 'a < b\n  c\n  d > e\nbegin\nf\nend\n<\ng\n>\n')).toEqual([
      '\n  c\n  d > e',
      '\nf\n',
      '\ng\n',
    ]);
  });
});

describe('fixes', () => {
  const applied = (text, edits) =>
    edits.reduceRight((all, { from, to, insert }) => all.slice(0, from) + insert + all.slice(to), text);

  test.each([
    ['let a = (1;', 'Insert ")"', 'let a = (1);'],
    ['a = 1;', 'Insert "let"', 'let a = 1;'],
    ['let?a = 1;', 'Delete "?"', 'let a = 1;'],
    ['let a + 1;', 'Replace "+" with "="', 'let a = 1;'],
  ])('%s', (text, title, result) => {
    const [{ fix }] = problemsOf(sums.parseTree(text));
    expect([fix.title, applied(text, fix.edits)]).toEqual([title, result]);
  });

  test('there is none that would have to make up a name', () => {
    expect(problemsOf(sums.parseTree('let = 1;')).map(({ fix }) => fix)).toEqual([undefined]);
  });

  test('all fixes together leave no error', () => {
    const texts = damaged('let a = ( 1 + b ) ; { let c = 2 ; }'.split(' '), 200).map((words) => words.join(' '));
    let fixed = 0;
    for (const text of texts.map((each, at) => `${each} ${texts.at(at - 1)}`)) {
      const fixes = problemsOf(sums.parseTree(text)).map(({ fix }) => fix);
      if (fixes.includes(undefined)) continue;
      const result = applied(
        text,
        fixes.flatMap(({ edits }) => edits),
      );
      expect(sums.parseTree(result).errors, `${text}\n${result}`).toEqual([]);
      fixed++;
    }
    expect(fixed).toBeGreaterThan(50);
  });
});

describe('completion', () => {
  const offered = (text, names?) =>
    completionAt(sums, sums.parseTree(text), text.length, { names })
      .items.map(({ label }) => label)
      .sort();

  test('offers the names of the text, without the one being typed', () => {
    expect(offered('let abc = 1; let d = a')).toEqual(['(', 'abc', 'd']);
  });

  test('offers supplied names by token or rule', () => {
    const names = { term: ({ tree, offset }) => [{ label: `${tree.type}${offset}` }], TEXT: ['"x"'] };
    expect(offered('let a = ', names)).toEqual(['"x"', '(', 'script8']);
    expect(offered('let ', names)).toEqual([]);
  });
});
