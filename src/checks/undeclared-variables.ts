import type { AnyNode } from 'acorn';
import type { Report } from '../diagnostics';
import type { CodeToken } from '../syntax/code';
import { spanInCode } from '../syntax/javascript';
import { actionPieces, blockPiece, framed, isFault, type Piece, parseStatements, withoutTypes } from './code-pieces';
import { blocksOf, type GrammarInput, reportEach } from './grammar-input';

const ASSIGNS = /^(?:(?:[-+*/%&|^]|\*\*|<<|>>>?|&&|\|\||\?\?)?=|\+\+|--|in|of)$/;
const DECLARES = new Set(['var', 'let', 'const', 'function', 'class']);
/** What generated code and module systems declare. */
const PROVIDED = /^(?:yy|YY|_\$$|\$\$$|\$-?\d|(?:parser|Parser|lexer|exports|module|require)$)/;

interface Usage {
  bound: Set<string>;
  assigned: Set<string>;
}

function* nodesUnder(root: unknown): Generator<AnyNode> {
  const pending = [root];
  while (pending.length > 0) {
    const value = pending.pop();
    if (typeof value !== 'object' || value === null) continue;
    if ('type' in value) yield value as AnyNode;
    for (const child of Object.values(value)) pending.push(child);
  }
}

/** The parts of a node that declare names. Defaults in them count too, which errs towards silence. */
function bindingParts(node: AnyNode): unknown {
  if (node.type === 'CatchClause') return node.param;
  if (node.type === 'ImportDeclaration') return node.specifiers;
  return ['id' in node ? node.id : null, 'params' in node ? node.params : null];
}

function assignmentTarget(node: AnyNode): AnyNode | undefined {
  if (node.type === 'UpdateExpression') return node.argument;
  return node.type === 'AssignmentExpression' || node.type === 'ForInStatement' || node.type === 'ForOfStatement'
    ? node.left
    : undefined;
}

function usageIn(piece: Piece, typescript: boolean): Usage | undefined {
  const text = typescript ? withoutTypes(framed(piece)) : framed(piece);
  const program = isFault(text) ? text : parseStatements(text, { module: true, topLevel: piece.role === 'block' });
  if (isFault(program)) return undefined;
  const usage: Usage = { bound: new Set(), assigned: new Set() };
  for (const node of nodesUnder(program)) {
    for (const part of nodesUnder(bindingParts(node))) if (part.type === 'Identifier') usage.bound.add(part.name);
    const target = assignmentTarget(node);
    if (target?.type === 'Identifier') usage.assigned.add(target.name);
  }
  return usage;
}

/** The names that seem from their tokens to be assigned and never declared, with each place. Most code has none. */
function suspectsIn(pieces: Piece[], parameters: string[]): Map<string, { piece: Piece; token: CodeToken }[]> {
  const declared = new Set(parameters);
  const suspects = new Map<string, { piece: Piece; token: CodeToken }[]>();
  for (const piece of pieces) {
    piece.code.tokens.forEach((token, index, tokens) => {
      const before = tokens[index - 1]?.text;
      if (token.kind !== 'name' || before === '.') return;
      if (DECLARES.has(before)) declared.add(token.text);
      const isAssigned = before === '++' || before === '--' || ASSIGNS.test(tokens[index + 1]?.text ?? '');
      if (!isAssigned || PROVIDED.test(token.text) || piece.references.some(({ start }) => start === token.start))
        return;
      const places = suspects.get(token.text) ?? [];
      places.push({ piece, token });
      suspects.set(token.text, places);
    });
  }
  for (const name of declared) suspects.delete(name);
  return suspects;
}

/** Warns where strict code assigns a variable that none of the grammar's code declares, in any scope. */
export function checkUndeclaredVariables(input: GrammarInput, report: Report): void {
  const { grammar, dialect } = input;
  if (!(input.strict || dialect.strictMode) || grammar.options.foreignCode) return;
  const pieces = [...blocksOf(input).map(blockPiece), ...actionPieces(input)];
  const suspects = suspectsIn(
    pieces,
    grammar.parameters.map(({ name }) => name),
  );
  if (suspects.size === 0) return;

  const usages = new Map<Piece, Usage>();
  for (const piece of pieces.filter(({ code }) => code.tokens.some(({ text }) => suspects.has(text)))) {
    const usage = usageIn(piece, Boolean(input.typescript || grammar.options.typescript));
    // What code with a syntax error declares cannot be told.
    for (const name of usage?.bound ?? piece.code.tokens.map(({ text }) => text)) suspects.delete(name);
    if (usage) usages.set(piece, usage);
  }
  const undeclared = [...suspects].flatMap(([name, places]) => {
    const place = places.find(({ piece }) => usages.get(piece)?.assigned.has(name));
    return place
      ? [{ name, span: spanInCode(place.piece.code, place.token.start, place.token.start + name.length) }]
      : [];
  });
  reportEach(
    undeclared,
    ({ name, span }) => ({
      code: 'undeclared-variable',
      severity: 'warning',
      span,
      message: `${name} is assigned but never declared, which only works in sloppy mode`,
      notes: [
        'The generated parser runs in strict mode. Declare the variable here, or in the prologue if actions share it.',
      ],
    }),
    report,
  );
}
