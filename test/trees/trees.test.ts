import { describe, expect, test } from 'vitest';
import { compileExample, readExample } from '../support/examples';
import { evaluate } from '../support/parsers';
import { expectWellFormed, leavesOf, SUMS, shape, withTrees } from './support';

const raw = String.raw;
const lexer = (rules, definitions = '') => `%lex\n${definitions}\n%%\n${rules}\n/lex\n`;
const WORDS = raw`\s+ /* skip */
[a-z]+ return 'W';
[-+*=;,()] return yytext;`;

function shapeOf({ parseTree }, text) {
  const root = parseTree(text);
  expectWellFormed(root, text);
  return shape(root);
}

describe.each(['jison', 'gho', 'bison'])('in the %s dialect', (dialect) => {
  const sums = withTrees(SUMS, { dialect });

  test('every rule makes a node, and no action runs', () => {
    expect(shapeOf(sums, 'let a = 1 + b;')).toBe('(script (script) (line let a = (sum (sum (term 1)) + (term b)) ;))');
  });

  test('each comment is a leaf of the innermost rule with tokens on both sides', () => {
    expect(shapeOf(sums, '# a\n# b\n{ let x = (/*c*//*d*/1 /* e */); } # f')).toBe(
      '(script (script) $comment<# a> $comment<# b> (line { (script (script) (line let x = (sum (term ( ' +
        '$comment</*c*/> $comment</*d*/> (sum (term 1)) $comment</* e */> ))) ;)) }) $comment<# f>)',
    );
  });

  test('repairs show as missing tokens and as $error', () => {
    expect(shapeOf(sums, 'let a = (1;')).toContain('(term ( (sum (term 1)) ?))');
    expect(shapeOf(sums, 'let a = 1 ) ;')).toContain('$error<)> ;');
    expect(shapeOf(sums, 'let a = ?😀 1; # b')).toContain('= $error<?😀> (sum');
  });

  test('an empty or blank text has a root', () => {
    expect(['', ' \n', '# a'].map((text) => shapeOf(sums, text))).toEqual([
      '(script)',
      '(script)',
      '(script $comment<# a>)',
    ]);
  });

  test('a rule can end with the end of input', () => {
    const module = withTrees(`${lexer(`${WORDS}\n<<EOF>> return 'EOF';`)}%%\nall: W EOF { return 1; };`, { dialect });
    expect(shapeOf(module, ' a ')).toMatch(/^\(all a( EOF)?\)$/);
  });

  test('each start symbol has its own trees', () => {
    const { entry } = withTrees(SUMS.replace('/lex', '/lex\n%start script sum'), { dialect });
    expect(shapeOf(entry('sum'), '1+')).toMatch(/^\(sum \(sum \(term 1\)\) /);
  });

  test('layout tokens are empty leaves', () => {
    const rules = raw`\s+ /* skip */
"#".* /* skip */
[a-z]+ return 'W';`;
    const grammar = `${lexer(rules, '%indent INDENT DEDENT NEWLINE')}%%\nall: item | all item;\nitem: W NEWLINE | INDENT all DEDENT;`;
    expect(shapeOf(withTrees(grammar, { dialect }), 'a # b\n # c\n  d\n')).toBe(
      '(all (all (item a NEWLINE)) $comment<# b> $comment<# c> (item INDENT (all (item d NEWLINE)) DEDENT))',
    );
  });

  test('a comment or a string that takes several matches is one leaf', () => {
    const rules = raw`"/*" this.begin('comment');
<comment>"*/" this.popState();
<comment>[^*]|"*" /* skip */
["] this.begin('string');
<string>["] this.popState();
<string>[^"]+ return 'S';
${WORDS}`;
    const module = withTrees(`${lexer(rules, '%x comment string')}%%\nall: W S W;`, { dialect });
    expect(shapeOf(module, 'a /* b c */ "d e" /**/f')).toBe('(all a $comment</* b c */> "d e" $comment</**/> f)');
  });

  test("a lexer's actions run once, and may change the input or throw", () => {
    const rules = raw`"!" { yy.seen.push(yytext); return 'W'; }
"@" { this.unput('one two three'); }
"?" { throw new Error('odd'); }
${WORDS}`;
    const { parser } = withTrees(`${lexer(rules)}%%\nall: W | all W;`, { dialect });
    parser.yy.seen = [];
    const parseTree = parser.parseTree.bind(parser);
    expect(shapeOf({ parseTree }, 'a ! ; ! b')).toBe('(all (all (all (all a) !) $error<;> !) b)');
    expect(parser.yy.seen).toEqual(['!', '!']);
    expect(shapeOf({ parseTree }, 'a ? b')).toBe('(all (all a) $error<?> b)');
    expect(parseTree('a ? b').errors.map(({ message }) => message)).toEqual(['odd']);
    for (const text of ['@', 'a @ b', 'a b c d e f g h @ i']) shapeOf({ parseTree }, text);
  });
});

test('groups, repetitions, built-in templates and mid-rule actions make no node, and templates have their own name', () => {
  const module = withTrees(
    `${lexer(WORDS)}%%\nall: (W '=')? { void 0; } pair(W, list)+;\npair(a, b): a b;\nlist: '(' separated(',', W) ')';`,
  );
  expect(shapeOf(module, 'a = b (c, d) e ()')).toBe('(all a = (pair b (list ( c , d ))) (pair e (list ( ))))');
});

test('an %inline rule makes the node that it would make otherwise', () => {
  const rules = (inline) =>
    `${lexer(WORDS)}%%\nall: sign item ';' sign | all op item;\nitem: W;\n${inline} op: '*' sign | both;\n${inline} both: '=' item '=';\n${inline} sign: %empty | '-';`;
  const [inlined, plain] = ['%inline', ''].map((word) => withTrees(rules(word)));
  for (const text of ['a ;', '- a ; - * b', 'a; * - b = c = d'])
    expect(shapeOf(inlined, text)).toBe(shapeOf(plain, text));
  expect(shapeOf(inlined, 'a; * b')).toBe('(all (all (sign) (item a) ; (sign)) (op * (sign)) (item b))');
});

test('a contextual keyword is a name elsewhere, and a token of %insert is empty but not missing', () => {
  const declarations = "%contextual DO\n%insert ';' { return yytext === '' || yyskipped.includes('\\n'); }";
  const module = withTrees(`${lexer(`"do" return 'DO';\n${WORDS}`)}${declarations}\n%%\nall: line+;\nline: DO W ';';`);
  const root = module.parseTree('do do\ndo a');
  const leaves = leavesOf(root).filter(({ skipped }) => !skipped);
  expect(leaves.map(({ type, from, to, missing }) => `${type} ${from} ${to} ${missing}`)).toEqual(
    ['DO 0 2', 'W 3 5', '; 5 5', 'DO 6 8', 'W 9 10', '; 10 10'].map((leaf) => `${leaf} false`),
  );
  expect(root.errors).toEqual([]);
});

test("a lexer of the program's own gives a tree too", () => {
  const { parser } = withTrees('%token W\n%%\nall: W W;');
  parser.lexer = {
    setInput(text) {
      this.words = text.match(/\w+/g);
    },
    lex() {
      this.yytext = this.words.shift();
      return this.yytext && 'W';
    },
  };
  expect(shapeOf({ parseTree: (text) => parser.parseTree(text) }, ' a  b c')).toBe('(all a b $error<c>)');
});

test('a lexer action may ask for a tree of its own', () => {
  const { parser } = withTrees(
    `${lexer(`"!" { yy.inner = yy.parseTree('c d e'); return 'W'; }\n${WORDS}`)}%%\nall: W+;`,
  );
  const parseTree = (text) => parser.parseTree(text);
  parser.yy.parseTree = parseTree;
  expect(['a', 'a ! b'].map((text) => shapeOf({ parseTree }, text))).toEqual(['(all a)', '(all a ! b)']);
});

test("a lexer action's own error keeps its words", () => {
  const { parseTree } = withTrees(`${lexer(`"!" { yyerror('loud'); return 'W'; }\n${WORDS}`)}%%\nall: W+;`);
  expect(shapeOf({ parseTree }, 'a ! b')).toBe('(all a ! b)');
  expect(parseTree('a ! b').errors).toMatchObject([{ message: 'loud', from: 2, to: 3 }]);
});

test('the reductions that a wrong token causes are taken back', () => {
  const module = withTrees(`${lexer(WORDS)}%%\nall: item ';' | '(' item ')';\nitem: W | W '*';`, { type: 'lalr' });
  expect(module.parseTree('( a ;').errors[0].expected.sort()).toEqual([')', '*']);
  expect(shapeOf(module, '( a ; * )')).toBe('(all ( (item a $error<;> *) ))');
});

describe('a node', () => {
  const root = withTrees(SUMS, { lean: true }).parseTree('let a = (1); ');

  test('is the same object however it is reached', () => {
    expect(root.nodeAt(4)).toBe(root.child('line').child('NAME'));
    expect([root.parent, root.child('sum'), root.nodeAt(-1), root.nodeAt(13)]).toEqual(Array(4).fill(undefined));
  });

  test('can be walked in part', () => {
    const seen = [];
    root.child('line').walk(
      ({ type, skipped }) => !skipped && seen.push(type) && type !== 'term',
      ({ type, isRule }) => isRule && seen.push(`/${type}`),
    );
    expect(seen.join(' ')).toBe('line LET NAME = sum term /sum ; /line');
  });

  test('turns into JSON', () => {
    expect(JSON.stringify(root.nodeAt(9).parent)).toBe(
      '{"type":"term","from":9,"to":10,"children":[{"type":"N","from":9,"to":10,"text":"1"}]}',
    );
  });
});

test("a lexer's stack of start conditions is not copied for each token, and a repair rewinds it at any depth", () => {
  const rules = raw`"(" { this.conditionStack = yy.watch(this.conditionStack); this.begin('inner'); return '('; }
")" { this.popState(); return ')'; }
<inner>[a-z] return 'INNER';
[a-z] return 'OUTER';`;
  const { parser } = withTrees(`${lexer(rules, '%s inner')}%%\nall: nest OUTER;\nnest: INNER | '(' nest ')';`);
  const watched = new WeakSet();
  let reads = 0;
  parser.yy.watch = (stack) => {
    if (watched.has(stack)) return stack;
    const proxy = new Proxy(stack, { get: (target, key) => ++reads && target[key] });
    watched.add(proxy);
    return proxy;
  };
  const readsAt = (depth) => {
    reads = 0;
    const text = `${'('.repeat(depth)}a${')'.repeat(depth - 1)}b`;
    const root = parser.parseTree(text);
    expect([root.errors.map(({ repair }) => repair.length), root.nodeAt(text.length - 1).type]).toEqual([[1], 'OUTER']);
    return reads;
  };
  expect(readsAt(2000) / readsAt(500)).toBeLessThan(5);
});

test('a start condition that is not declared is an error of the text, for completion too', () => {
  const { parseTree, complete } = withTrees(`${lexer(`"!" this.begin(yytext);\n${WORDS}`)}%%\nall: W | all W;`);
  expect(parseTree('a ! b').errors).not.toEqual([]);
  for (const text of ['!)!b', 'a ! b', '!']) expect(complete(text).to).toBe(text.length);
});

test('a backslash that joins two lines is white space, and any other is a comment', () => {
  const rules = raw`\\(\r?\n|"!") /* skip */
${WORDS}`;
  const { parseTree } = withTrees(`${lexer(rules)}%%\nall: W+;`);
  const types = parseTree('a \\\n b\\\r\nc\\!').children.map(({ type }) => type);
  expect(types).toEqual(['W', '$space', 'W', '$space', 'W', '$comment']);
});

test('nothing recurses on the depth of a tree', () => {
  const depth = 50_000;
  const root = withTrees(SUMS).parseTree(`let a = ${'('.repeat(depth)}1`);
  let deepest = 0;
  root.walk((cursor) => {
    deepest = Math.max(deepest, cursor.depth);
  });
  expect([root.nodeAt(depth + 8).text, deepest > 2 * depth]).toEqual(['1', true]);
});

test.each(['json', 'graphql', 'toml', 'javascript', 'tree'])(
  'damaged %s loses nothing, and has the errors of recover',
  (name) => {
    const { parseTree, recover } = evaluate(compileExample(name, { tree: true, moduleType: 'commonjs' }).code);
    const sample = readExample(name, 'sample.txt');
    expect(parseTree(sample).errors).toEqual([]);
    // Only the parser's actions find the other errors.
    const repaired = ({ errors }) => errors.filter(({ repair }) => repair.length > 0);
    for (let at = 0; at < sample.length; at += Math.ceil(sample.length / 12)) {
      for (const text of [sample.slice(0, at), `${sample.slice(0, at)} ) ${sample.slice(at + 2)}`]) {
        const root = parseTree(text);
        expectWellFormed(root, text);
        expect(repaired(root), text).toEqual(repaired(recover(text)));
      }
    }
  },
);

test.each(['"\\', '"a\\'])('in the open string %j, rejected text belongs to no token', (text) => {
  const rules = raw`\" this.pushState('STR'); return 'OPEN';
<STR>\" this.popState(); return 'CLOSE';
<STR>([^"\\]|\\.)+ return 'CHARS';`;
  const root = withTrees(`${lexer(rules, '%x STR')}%%\nstring: OPEN CHARS? CLOSE;`).parseTree(text);
  expectWellFormed(root, text);
  expect(leavesOf(root).at(-1)).toMatchObject({ type: '$error', text: '\\' });
});
