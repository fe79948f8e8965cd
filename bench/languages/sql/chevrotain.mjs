import { chevrotainParser } from '../../chevrotain.mjs';

const KEYWORDS = `ALL AND AS ASC BIGINT BOOLEAN BY CASE CHAR CREATE DATE DECIMAL DEFAULT DELETE DESC DISTINCT DROP
ELSE END EXISTS FALSE FLOAT FROM FULL GROUP HAVING IF INNER INSERT INTEGER INTO IS JOIN KEY LEFT
LIKE LIMIT NOT NULL OFFSET ON OR ORDER PRIMARY RIGHT SELECT SET TABLE TEXT THEN TIMESTAMP TRUE
UNIQUE UPDATE VALUES VARCHAR WHEN WHERE`.split(/\s+/);

const PATTERNS = {
  ...Object.fromEntries(KEYWORDS.map((word) => [word, new RegExp(`${word}\\b`, 'i')])),
  ...{ name: /[a-z_]\w*/i, numeral: /\d+/, quoted: /'[^']*'/, comparison: /<=|>=|<>|[<>=]/, sign: /[-+]/ },
  ...{ star: '*', open: '(', close: ')', comma: ',', dot: '.', semicolon: ';' },
};

export const parse = chevrotainParser(PATTERNS, 'onlyOffset', ($, t) => {
  // Within one rule, each use of a token, a rule or an option needs an index of its own.
  const take = (token, index = 0) => $.consume(index, token).image;
  const sub = (rule, index = 0) => $.subrule(index, rule);
  const maybe = (index, read) => $.option(index, read) ?? null;
  const choices = (...reads) => reads.map((ALT) => ({ ALT }));
  const oneOf = (names) => choices(...names.split(' ').map((name) => () => take(t[name])));
  const list = (rule) => {
    const items = [];
    $.AT_LEAST_ONE_SEP({ SEP: t.comma, DEF: () => items.push(sub(rule)) });
    return items;
  };
  const bracketed = (read) => {
    take(t.open);
    const inner = read();
    take(t.close);
    return inner;
  };

  $.RULE('document', () => {
    const statements = [];
    $.AT_LEAST_ONE(() => statements.push($.OR(statementKinds)) && take(t.semicolon));
    return statements;
  });
  const statementKinds = choices(
    ...['select', 'insert', 'update', 'remove', 'create', 'drop'].map((name) => () => sub($[name])),
  );
  const [quantifiers, sides, directions] = ['ALL DISTINCT', 'INNER LEFT RIGHT FULL', 'ASC DESC'].map(oneOf);
  $.RULE('select', () => {
    take(t.SELECT);
    const head = ['select', maybe(0, () => $.or(0, quantifiers)), sub($.terms), take(t.FROM) && sub($.source)];
    const joins = [];
    $.MANY(() => joins.push([$.or(1, sides), take(t.JOIN) && sub($.source, 1), take(t.ON) && sub($.term)]));
    head.push(
      joins,
      sub($.where),
      maybe(1, () => [take(t.GROUP) && take(t.BY) && sub($.terms, 1), take(t.HAVING) && sub($.term, 1)]),
      maybe(2, () => [take(t.ORDER) && take(t.BY, 1) && sub($.term, 2), $.or(2, directions)]),
      maybe(3, () => [take(t.LIMIT) && +take(t.numeral), take(t.OFFSET) && +take(t.numeral, 1)]),
    );
    return head;
  });
  $.RULE('insert', () => [
    'insert',
    take(t.INSERT) && take(t.INTO) && take(t.name),
    take(t.VALUES) && bracketed(() => sub($.terms)),
  ]);
  $.RULE('update', () => ['update', take(t.UPDATE) && take(t.name), take(t.SET) && sub($.terms), sub($.where)]);
  $.RULE('remove', () => ['delete', take(t.DELETE) && take(t.FROM) && take(t.name), sub($.where)]);
  $.RULE('create', () => ['create', take(t.CREATE) && take(t.TABLE) && take(t.name), bracketed(() => list($.column))]);
  $.RULE('drop', () => ['drop', take(t.DROP) && take(t.TABLE) && take(t.IF) && take(t.EXISTS) && take(t.name)]);
  $.RULE('source', () => [take(t.name), take(t.AS) && take(t.name, 1)]);
  $.RULE('where', () => maybe(0, () => take(t.WHERE) && sub($.term)));

  const types = oneOf('BIGINT BOOLEAN CHAR DATE DECIMAL FLOAT INTEGER TEXT TIMESTAMP VARCHAR');
  const pair = (first, second, index) => () => [take(first), take(second, index)][0];
  const constraints = choices(pair(t.PRIMARY, t.KEY), pair(t.NOT, t.NULL), pair(t.DEFAULT, t.NULL, 1), () =>
    take(t.UNIQUE),
  );
  $.RULE('column', () => [take(t.name), $.or(0, types), maybe(0, () => $.or(1, constraints))]);

  const level = (operand, operators) => () => {
    let left = sub($[operand]);
    $.MANY(() => {
      left = [operators.length > 1 ? $.OR(operators) : operators[0].ALT(), left, sub($[operand], 1)];
    });
    return left;
  };
  const negations = choices(
    () => [take(t.NOT), sub($.negation)],
    () => sub($.relation),
  );
  const reference = () => {
    const first = take(t.name);
    return maybe(0, () => [take(t.dot), first, take(t.name, 1)]) ?? first;
  };
  const conditional = () => {
    const parts = [
      take(t.CASE),
      take(t.WHEN) && sub($.term, 1),
      take(t.THEN) && sub($.term, 2),
      take(t.ELSE) && sub($.term, 3),
    ];
    return take(t.END) && parts;
  };
  const atoms = [
    ...choices(
      reference,
      () => +take(t.numeral),
      () => bracketed(() => sub($.term)),
      conditional,
    ),
    ...oneOf('quoted TRUE FALSE NULL'),
  ];
  $.RULE('terms', () => list($.term));
  $.RULE('term', level('conjunction', oneOf('OR')));
  $.RULE('conjunction', level('negation', oneOf('AND')));
  $.RULE('negation', () => $.OR(negations));
  $.RULE('relation', level('sum', oneOf('comparison LIKE IS')));
  $.RULE('sum', level('product', oneOf('sign')));
  $.RULE('product', level('atom', oneOf('star')));
  $.RULE('atom', () => $.OR(atoms));
});
