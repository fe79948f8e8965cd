{{
function node(kind, parts, { start, end }) {
  return { kind, parts, line: start.line, column: start.column - 1, endLine: end.line, endColumn: end.column - 1 };
}
function chain(left, [kind, right]) {
  return { kind, parts: [left, right], line: left.line, column: left.column, endLine: right.endLine, endColumn: right.endColumn };
}
}}

document = gap @(@sum gap ";" gap)+
sum = first:product rest:(gap @[-+] gap @product)* { return rest.reduce(chain, first); }
product = first:factor rest:(gap @[*/] gap @factor)* { return rest.reduce(chain, first); }

factor
  = digits:$([0-9]+ ("." [0-9]+)?) { return node('number', +digits, location()); }
  / name:$([a-z] [a-z0-9]*) operands:(gap "(" gap @sum|1.., gap "," gap| gap ")")? {
      return operands ? node(name, operands, location()) : node('name', name, location());
    }
  / "(" gap inner:sum gap ")" { return node('group', [inner], location()); }
  / "-" gap operand:factor { return node('negation', [operand], location()); }

gap = [ \t\r\n]*
