// Turns a declaration of the runtime into a template: its text, with a piece of data wherever the linker has something
// to decide. `Template` in src/emit/runtime-templates.ts lists the pieces.
import ts from 'typescript';
import { annotationsOf } from './annotations.mjs';
import { isAnd, isOr, leadingTest, markOf, staticTest, unwrap } from './static-tests.mjs';

/** Variables of the parse loop get this, since the loop stands among the grammar's own names. */
const LOOP_PREFIX = 'yy$';
/** The declared names that are no data. */
const MARKS = new Set(['uses', 'offers', 'slots', 'offered', 'bindSlots', 'grammarActions']);

const choice = (test, yes, no) => [{ test, yes, no }];
const declaresName = (node) =>
  ts.isVariableStatement(node) || ts.isFunctionDeclaration(node) || ts.isClassDeclaration(node);

function findAll(node, isWanted, found = []) {
  if (isWanted(node)) found.push(node);
  node.forEachChild((child) => void findAll(child, isWanted, found));
  return found;
}

/** Joins neighbouring strings, and indents by tabs. */
function compact(template) {
  const pieces = [];
  for (const piece of template) {
    if (piece.test) pieces.push({ ...piece, yes: compact(piece.yes), no: compact(piece.no) });
    else if (typeof piece === 'string' && typeof pieces.at(-1) === 'string') pieces.push(pieces.pop() + piece);
    else if (piece !== '') pieces.push(piece);
  }
  return pieces;
}

export class Templates {
  /** The global names that the templates so far refer to. */
  globals = new Set();

  constructor(program) {
    this.program = program;
    const literals = program.declarations.flatMap(({ statement }) =>
      statement ? findAll(statement, (node) => this.isCallOf(node, 'offered')) : [],
    );
    this.members = new Set(literals.flatMap((call) => call.arguments[0].properties.map(({ name }) => name?.text)));
  }

  declaration({ name, written, statement }) {
    if (!statement) return MARKS.has(written) ? { name, template: [] } : { name, data: written };
    const value = statement.declarationList?.declarations[0].initializer;
    this.file = statement.getSourceFile();
    this.isLoop = findAll(statement, (node) => this.isCallOf(node, 'grammarActions')).length > 0;
    if (value && this.isCallOf(value, 'bindSlots')) return { name, slots: this.bindings(value) };
    const isConstant = statement.declarationList?.flags & ts.NodeFlags.Const;
    if (isConstant && /^-?\d+$/.test(value.getText())) return { name, number: Number(value.getText()) };
    this.annotations = annotationsOf(statement, (identifier) => this.localName(identifier));
    const keyword = statement.modifiers?.find(({ kind }) => kind === ts.SyntaxKind.ExportKeyword);
    const template = compact(this.between(statement, keyword ? keyword.end + 1 : statement.getStart(), statement.end));
    return this.isLoop ? { name, template, isLoop: true } : { name, template };
  }

  isCallOf(node, mark) {
    return ts.isCallExpression(node) && markOf(node.expression, this.program) === mark;
  }

  /** The templates for a host's slots, by name. Those of another host may be spread among them. */
  bindings(call) {
    const entries = call.arguments[0].properties.flatMap((member) => {
      if (!ts.isSpreadAssignment(member)) {
        this.file = member.getSourceFile();
        this.annotations = new Map();
        return [
          [member.name.text, compact(member.initializer ? this.visit(member.initializer) : this.variable(member.name))],
        ];
      }
      const { statement } = this.program.meaningOf(member.expression).top;
      return Object.entries(this.bindings(statement.declarationList.declarations[0].initializer));
    });
    return Object.fromEntries(entries);
  }

  localName({ text }) {
    return this.isLoop && text !== 'yy' ? LOOP_PREFIX + text : text;
  }

  variable(identifier) {
    const { top, local } = this.program.meaningOf(identifier);
    if (top && !top.statement && MARKS.has(top.written)) {
      throw new Error(
        `${this.file.fileName}: the linker cannot resolve this use of ${top.written}: ${identifier.parent.getText()}`,
      );
    }
    if (top) return [{ name: top.name }];
    if (!local && !/^(?:undefined|arguments)$/.test(identifier.text)) this.globals.add(identifier.text);
    return [local ? this.localName(identifier) : identifier.text];
  }

  identifier(node) {
    const { parent, text } = node;
    const mention = this.members.has(text) ? [{ mentions: text }] : [];
    const isShortPattern =
      ts.isBindingElement(parent) && ts.isObjectBindingPattern(parent.parent) && !parent.propertyName;
    if (
      parent.name === node &&
      (ts.isShorthandPropertyAssignment(parent) || (isShortPattern && !parent.dotDotDotToken))
    ) {
      const value = this.variable(node);
      return [...(isShortPattern ? mention : []), ...(value[0] === text ? [] : [`${text}: `]), ...value];
    }
    if (parent.propertyName === node || (ts.isPropertyAccessExpression(parent) && parent.name === node))
      return [...mention, text];
    const isKey = parent.name === node && (ts.isObjectLiteralElement(parent) || ts.isClassElement(parent));
    return isKey || parent.label === node ? [text] : this.variable(node);
  }

  /** The annotation at a position, for TypeScript output. Each is given out once. */
  annotation(at) {
    const text = this.annotations.get(at);
    this.annotations.delete(at);
    return text ? [{ typed: text }] : [];
  }

  /** Text without nodes in it. */
  text(from, to) {
    const pieces = [];
    for (let at = from; at < to; at++) pieces.push(...this.annotation(at), this.file.text[at]);
    return pieces;
  }

  /** The text of `node` in a range, with its children there turned into templates. */
  between(node, from, to) {
    const template = [];
    let at = from;
    node.forEachChild((child) => {
      if (child.getStart() < from || child.end > to) return;
      template.push(...this.text(at, child.getStart()), ...this.visit(child));
      at = child.end;
    });
    return [...template, ...this.text(at, to)];
  }

  joined(nodes, separator) {
    return nodes.flatMap((node, index) => [...(index ? [separator] : []), ...this.visit(node)]);
  }

  /** What stays of a statement when only `branch` of it does. A block keeps its braces if it declares something. */
  inPlaceOf(node, branch) {
    const isInList = ts.isBlock(node.parent) || ts.isCaseOrDefaultClause(node.parent);
    if (!branch) return isInList ? [] : ['{}'];
    const opensUp = isInList && ts.isBlock(branch) && !branch.statements.some(declaresName);
    if (opensUp) return this.joined(branch.statements, '\n');
    // An `if` that has lost its `else` must not take the one of the `if` around it.
    return isInList || ts.isBlock(branch) ? this.visit(branch) : ['{ ', ...this.visit(branch), ' }'];
  }

  foldIf(node) {
    const leading = leadingTest(node.expression, this.program);
    if (!leading) return undefined;
    const otherwise = node.elseStatement && this.inPlaceOf(node, node.elseStatement);
    if (!leading.rest.length)
      return choice(leading.test, this.inPlaceOf(node, node.thenStatement), otherwise ?? this.inPlaceOf(node));
    const taken = ['if (', ...this.joined(leading.rest, ' && '), ') ', ...this.visit(node.thenStatement)];
    return choice(
      leading.test,
      otherwise ? [...taken, ' else {\n', ...otherwise, '\n}'] : taken,
      otherwise ?? this.inPlaceOf(node),
    );
  }

  /** `try { … } catch (e) { if (test) …; else throw e; }` needs no `try` where the test fails. */
  foldTry(node) {
    const [only, second] = node.catchClause?.block.statements ?? [];
    const test =
      !node.finallyBlock && only && !second && ts.isIfStatement(only) && staticTest(only.expression, this.program);
    if (!test || only.elseStatement?.getText() !== `throw ${node.catchClause.variableDeclaration?.name.getText()};`)
      return undefined;
    return [
      ...choice(test, ['try '], []),
      ...this.visit(node.tryBlock),
      ...choice(test, [' ', ...this.visit(node.catchClause)], []),
    ];
  }

  /** `...(uses.x && { a, b })` becomes `a, b`, so that the object is one literal. */
  properties({ properties }, areOffered) {
    return properties.flatMap((member) => {
      const spread = ts.isSpreadAssignment(member) && unwrap(member.expression);
      const test =
        spread && isAnd(spread) && ts.isObjectLiteralExpression(spread.right) && staticTest(spread.left, this.program);
      if (test) return choice(test, this.properties(spread.right, areOffered), []);
      const text = ['\n', ...this.visit(member), ','];
      return areOffered && member.name ? choice({ offer: member.name.text }, text, []) : text;
    });
  }

  /** An expression that takes the place of a longer one must not start a block or a declaration there. */
  operand(node) {
    return /^(?:\{|function\b|class\b)/.test(node.getText()) ? ['(', ...this.visit(node), ')'] : this.visit(node);
  }

  foldCondition(node) {
    const test = staticTest(node, this.program);
    if (test) return choice(test, ['true'], ['false']);
    const guard = ts.isConditionalExpression(node) && leadingTest(node.condition, this.program);
    if (guard) {
      const [yes, no] = [this.operand(node.whenTrue), this.operand(node.whenFalse)];
      return choice(
        guard.test,
        guard.rest.length ? [...this.joined(guard.rest, ' && '), ' ? ', ...yes, ' : ', ...no] : yes,
        no,
      );
    }
    const first = isOr(node) && staticTest(node.left, this.program);
    if (first) return choice(first, ['true'], this.operand(node.right));
    const leading = leadingTest(node, this.program);
    const rest = leading?.rest.flatMap((operand, index) => [...(index ? [' && '] : []), ...this.operand(operand)]);
    return leading && choice(leading.test, rest, ['false']);
  }

  fold(node) {
    if (ts.isIdentifier(node)) return this.identifier(node);
    if (ts.isIfStatement(node)) return this.foldIf(node);
    if (ts.isTryStatement(node)) return this.foldTry(node);
    if (ts.isExpressionStatement(node) && this.isCallOf(node.expression, 'grammarActions')) return [{ actions: true }];
    if (this.isCallOf(node, 'offered')) return ['({', ...this.properties(node.arguments[0], true), '\n})'];
    if (ts.isObjectLiteralExpression(node) && node.properties.some(ts.isSpreadAssignment)) {
      return ['{', ...this.properties(node, false), '\n}'];
    }
    const callee = ts.isCallExpression(node) && node.expression;
    if (callee && ts.isPropertyAccessExpression(callee) && markOf(callee.expression, this.program) === 'slots') {
      return [{ slot: callee.name.text }, ...this.between(node, callee.end, node.end)];
    }
    return ts.isExpression(node) ? this.foldCondition(node) : undefined;
  }

  visit(node) {
    const before = this.annotation(node.getStart());
    const template = this.fold(node) ?? this.between(node, node.getStart(), node.end);
    return [...before, ...template, ...this.annotation(node.end)];
  }
}
