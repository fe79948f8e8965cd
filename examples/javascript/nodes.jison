/* The nodes that several rules build. Each is made in one place, so that all of a type have one shape. */

%{
function literal(value: ES.Literal['value'], raw: string, start: number): ES.Literal {
  return { type: 'Literal', start, end: start + raw.length, value, raw };
}

function template(first: ES.TemplateElement, start: number, end: number): ES.TemplateLiteral {
  return { type: 'TemplateLiteral', start, end, expressions: [], quasis: [first] };
}

function isMalformed(element: ES.TemplateElement): boolean {
  return element.value.cooked === null;
}

function property(
  key: ES.Expression, value: ES.Expression, shorthand: boolean, start: number, end: number,
): ES.Property {
  const computed = key.start > start;
  return { type: 'Property', start, end, method: false, shorthand, computed, key, value, kind: 'init' };
}

function methodProperty({ start, end, computed, key, value, kind }: ES.MethodDefinition): ES.Property {
  const isAccessor = kind === 'get' || kind === 'set';
  return {
    type: 'Property', start, end, method: !isAccessor, shorthand: false, computed, key: key as ES.Expression, value,
    kind: isAccessor ? kind : 'init',
  };
}

function patternProperty(
  key: ES.Expression, value: ES.Pattern, shorthand: boolean, start: number, end: number,
): ES.AssignmentProperty {
  const computed = key.start > start;
  return { type: 'Property', start, end, method: false, shorthand, computed, key, value, kind: 'init' };
}

function withDefault(left: ES.Pattern, right: ES.Expression, start: number, end: number): ES.AssignmentPattern {
  return { type: 'AssignmentPattern', start, end, left, right };
}

function metaProperty(first: string, second: string, start: number, end: number): ES.MetaProperty {
  const meta: ES.Identifier = { type: 'Identifier', start, end: start + first.length, name: first };
  const property: ES.Identifier = { type: 'Identifier', start: end - second.length, end, name: second };
  return { type: 'MetaProperty', start, end, meta, property };
}

function member(
  object: ES.Expression | ES.Super, property: ES.Expression | ES.PrivateIdentifier,
  computed: boolean, optional: boolean, start: number, end: number,
): ES.MemberExpression {
  return { type: 'MemberExpression', start, end, object, property, computed, optional };
}

function call(
  callee: ES.Expression | ES.Super, values: ES.CallExpression['arguments'], optional: boolean,
  start: number, end: number,
): ES.CallExpression {
  return { type: 'CallExpression', start, end, callee, arguments: values, optional };
}

function update(
  operator: ES.UpdateOperator, argument: ES.Expression, prefix: boolean, start: number, end: number,
): ES.UpdateExpression {
  return { type: 'UpdateExpression', start, end, operator, prefix, argument };
}

function binary(
  left: ES.Expression | ES.PrivateIdentifier, operator: ES.BinaryOperator, right: ES.Expression,
  start: number, end: number,
): ES.BinaryExpression {
  return { type: 'BinaryExpression', start, end, left, operator, right };
}

function logical(
  left: ES.Expression, operator: ES.LogicalOperator, right: ES.Expression, start: number, end: number,
): ES.LogicalExpression {
  return { type: 'LogicalExpression', start, end, left, operator, right };
}

function assignment(
  left: ES.Pattern, operator: ES.AssignmentOperator, right: ES.Expression, start: number, end: number,
): ES.AssignmentExpression {
  return { type: 'AssignmentExpression', start, end, operator, left, right };
}

function arrow(
  params: ES.Pattern[], body: ES.BlockStatement | ES.Expression, async: boolean, start: number, end: number,
): ES.ArrowFunctionExpression {
  const expression = body.type !== 'BlockStatement';
  return { type: 'ArrowFunctionExpression', start, end, id: null, expression, generator: false, async, params, body };
}

function method(
  kind: ES.MethodDefinition['kind'], key: ES.MethodDefinition['key'], keyStart: number, value: ES.FunctionExpression,
  start: number,
): ES.MethodDefinition {
  const computed = key.start > keyStart;
  return { type: 'MethodDefinition', start, end: value.end, static: false, computed, key, kind, value };
}

function variables(
  kind: ES.VariableDeclaration['kind'], declarations: ES.VariableDeclarator[], start: number, end: number,
): ES.VariableDeclaration {
  return { type: 'VariableDeclaration', start, end, declarations, kind };
}

function declarator(id: ES.Pattern, init: ES.Expression | null, end: number): ES.VariableDeclarator {
  return { type: 'VariableDeclarator', start: id.start, end, id, init };
}

function lacksValue({ init }: ES.VariableDeclarator): boolean {
  return !init;
}

function isConstructorKey({ key, computed }: ES.MethodDefinition): boolean {
  return !computed && (key.type === 'Identifier' ? key.name : key.type === 'Literal' && key.value) === 'constructor';
}

/** Marks the strings, such as "use strict", that start a program or a function's body. */
function withDirectives<Item extends ES.Statement | ES.ModuleDeclaration>(body: Item[]): Item[] {
  for (const statement of body) {
    if (statement.type !== 'ExpressionStatement') break;
    const { expression } = statement;
    const isBare = expression.start === statement.start;
    if (!isBare || expression.type !== 'Literal' || typeof expression.value !== 'string') break;
    statement.directive = expression.raw?.slice(1, -1);
  }
  return body;
}
%}
