import { chevrotainParser } from '../../chevrotain.mjs';

const PATTERNS = {
  ...{ numeral: /\d+(?:\.\d+)?/, name: /[a-z][a-z0-9]*/, plus: '+', minus: '-', scaling: /[*/]/ },
  ...{ open: '(', close: ')', comma: ',', semicolon: ';' },
};

/** `last` is a token or a node: both end in the same way. */
function node(kind, parts, { startLine, startColumn }, { endLine, endColumn }) {
  return { kind, parts, line: startLine, column: startColumn - 1, endLine, endColumn };
}

function chain(kind, left, right) {
  return {
    kind,
    parts: [left, right],
    line: left.line,
    column: left.column,
    endLine: right.endLine,
    endColumn: right.endColumn,
  };
}

export const parse = chevrotainParser(PATTERNS, 'full', ($, t) => {
  $.RULE('document', () => {
    const formulas = [];
    $.AT_LEAST_ONE(() => formulas.push($.SUBRULE($.sum)) && $.CONSUME(t.semicolon));
    return formulas;
  });
  const level = (operand, operator) => () => {
    let left = $.SUBRULE($[operand]);
    $.MANY(() => {
      left = chain(operator().image, left, $.SUBRULE2($[operand]));
    });
    return left;
  };
  const signs = [{ ALT: () => $.CONSUME(t.plus) }, { ALT: () => $.CONSUME(t.minus) }];
  $.RULE(
    'sum',
    level('product', () => $.OR(signs)),
  );
  $.RULE(
    'product',
    level('factor', () => $.CONSUME(t.scaling)),
  );

  const numeral = () => {
    const token = $.CONSUME(t.numeral);
    return node('number', +token.image, token, token);
  };
  const nameOrCall = () => {
    const name = $.CONSUME(t.name);
    const call = $.OPTION(() => {
      const operands = [];
      $.CONSUME(t.open);
      $.AT_LEAST_ONE_SEP({ SEP: t.comma, DEF: () => operands.push($.SUBRULE($.sum)) });
      return node(name.image, operands, name, $.CONSUME(t.close));
    });
    return call ?? node('name', name.image, name, name);
  };
  const group = () => {
    const open = $.CONSUME2(t.open);
    return node('group', [$.SUBRULE2($.sum)], open, $.CONSUME2(t.close));
  };
  const negation = () => {
    const sign = $.CONSUME(t.minus);
    const operand = $.SUBRULE($.factor);
    return node('negation', [operand], sign, operand);
  };
  const factors = [numeral, nameOrCall, group, negation].map((ALT) => ({ ALT }));
  $.RULE('factor', () => $.OR(factors));
});
