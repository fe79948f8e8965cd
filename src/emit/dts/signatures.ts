// Values, functions and classes as a declaration file has them. No type checker runs, so a type is `any` unless the
// code states it or spells it out.
import type * as Ast from '@babel/types';

type Parameter = Ast.FunctionParameter | Ast.TSParameterProperty;
type Callable = Ast.Function | Ast.TSDeclareFunction | Ast.TSDeclareMethod;
type Member = Ast.ClassBody['body'][number];

const LITERAL_TYPES: Record<string, string> = {
  StringLiteral: 'string',
  NumericLiteral: 'number',
  BigIntLiteral: 'bigint',
  BooleanLiteral: 'boolean',
};

/** `string` for `'a'`, `number` for `-1`, and so on. */
function literalType(value: Ast.Node): string | undefined {
  const isNegated = value.type === 'UnaryExpression' && value.operator === '-' && /Num|Big/.test(value.argument.type);
  return LITERAL_TYPES[isNegated ? value.argument.type : value.type];
}

function isEntityName(node: Ast.Node): boolean {
  return node.type === 'MemberExpression' ? !node.computed && isEntityName(node.object) : node.type === 'Identifier';
}

function withoutModifiers(parameter: Parameter): Ast.FunctionParameter {
  return parameter.type === 'TSParameterProperty' ? parameter.parameter : parameter;
}

/** Writes declarations for the nodes of one text. */
export class Signatures {
  constructor(private readonly text: string) {}

  /** A node as it is written, or nothing for none. */
  written(node: Ast.Node | null | undefined): string {
    return node ? this.text.slice(node.start ?? 0, node.end ?? 0) : '';
  }

  /** The type of a value, as far as it is evident. */
  typeOf(value: Ast.Node | null | undefined): string {
    switch (value?.type) {
      case undefined:
        return 'any';
      case 'ArrowFunctionExpression':
      case 'FunctionExpression':
        return `${this.parameters(value)} => ${this.result(value)}`;
      case 'TSAsExpression':
      case 'TSTypeAssertion': {
        const asserted = this.written(value.typeAnnotation);
        return asserted === 'const' ? this.constantType(value.expression) : asserted;
      }
      case 'TSSatisfiesExpression':
        return this.typeOf(value.expression);
      case 'NewExpression':
        return value.typeParameters ? this.written(value.callee) + this.written(value.typeParameters) : 'any';
      case 'TemplateLiteral':
        return 'string';
      case 'RegExpLiteral':
        return 'globalThis.RegExp';
      default:
        return literalType(value as Ast.Node) ?? 'any';
    }
  }

  /** What follows the name of a variable or a field. One that cannot change keeps its literal value. */
  annotation(target: Ast.Node, value: Ast.Node | null | undefined, isFixed: boolean): string {
    const stated = this.statedType(target);
    if (!stated && isFixed && value && literalType(value)) return ` = ${this.written(value)}`;
    return `: ${stated ?? this.typeOf(value)}`;
  }

  /** A function from its type parameters on, without its body. */
  signature(node: Callable): string {
    return `${this.parameters(node)}: ${this.result(node)}`;
  }

  classDeclaration(node: Ast.ClassDeclaration, name: string): string {
    const { superClass, superTypeParameters, typeParameters, body } = node;
    // A declaration can only extend a name, and not the call of a mixin.
    const isComputed = superClass && !isEntityName(superClass);
    const base = isComputed ? `yy_${name}Base` : this.written(superClass) + this.written(superTypeParameters);
    const interfaces = (node.implements ?? []).map((each) => this.written(each)).join(', ');
    const members = body.body.flatMap((member, at) => this.member(member, body.body[at - 1]));
    return [
      isComputed ? `declare const ${base}: any;\n` : '',
      `declare ${node.abstract ? 'abstract ' : ''}class ${name}${this.written(typeParameters)}`,
      base && ` extends ${base}`,
      interfaces && ` implements ${interfaces}`,
      ` {\n${members.map((member) => `    ${member};\n`).join('')}}`,
    ].join('');
  }

  private statedType(node: Ast.Node): string | undefined {
    const annotation = 'typeAnnotation' in node && node.typeAnnotation;
    return annotation && annotation.type === 'TSTypeAnnotation' ? this.written(annotation.typeAnnotation) : undefined;
  }

  /** The type of a value `as const`. */
  private constantType(value: Ast.Node | null): string {
    if (!value || value.type === 'SpreadElement') return 'any';
    if (literalType(value) || value.type === 'NullLiteral') return this.written(value);
    if (value.type === 'ArrayExpression') {
      if (value.elements.some((element) => element?.type === 'SpreadElement')) return 'readonly any[]';
      return `readonly [${value.elements.map((element) => this.constantType(element)).join(', ')}]`;
    }
    if (value.type !== 'ObjectExpression') return this.typeOf(value);
    const fields = value.properties.filter((each) => each.type === 'ObjectProperty' && !each.computed);
    if (fields.length < value.properties.length) return 'any';
    const typed = ({ key, value }: Ast.ObjectProperty) => `readonly ${this.written(key)}: ${this.constantType(value)}`;
    return `{ ${(fields as Ast.ObjectProperty[]).map(typed).join('; ')} }`;
  }

  private parameters({ typeParameters, params }: Callable): string {
    const list = params.map(withoutModifiers);
    const lastRequired = list.findLastIndex(
      (each) =>
        each.type !== 'AssignmentPattern' && each.type !== 'RestElement' && !('optional' in each && each.optional),
    );
    const texts = list.map((parameter, index) => {
      const nameOf = (target: Ast.Node) => (target.type === 'Identifier' ? target.name : `_${index}`);
      if (parameter.type === 'RestElement') {
        return `...${nameOf(parameter.argument)}: ${this.statedType(parameter) ?? 'any[]'}`;
      }
      const hasDefault = parameter.type === 'AssignmentPattern';
      const target = hasDefault ? parameter.left : parameter;
      const type = this.statedType(target) ?? 'any';
      if (index > lastRequired) return `${nameOf(target)}?: ${type}`;
      return `${nameOf(target)}: ${hasDefault ? `(${type}) | undefined` : type}`;
    });
    return `${this.written(typeParameters)}(${texts.join(', ')})`;
  }

  private result({ returnType, async, generator }: Callable): string {
    if (returnType?.type === 'TSTypeAnnotation') return this.written(returnType.typeAnnotation);
    return async && !generator ? 'globalThis.Promise<any>' : 'any';
  }

  /** Undefined for a name that users of the class cannot write. */
  private memberName({ key, ...member }: Extract<Member, { key: unknown }>): string | undefined {
    if (key.type === 'PrivateName') return undefined;
    const name = this.written(key);
    if (!('computed' in member && member.computed)) return name;
    return literalType(key) || /^Symbol\.\w+$/.test(name) ? `[${name}]` : undefined;
  }

  private member(member: Member, previous: Member | undefined): string[] {
    if (member.type === 'StaticBlock' || member.type === 'ClassPrivateProperty') return [];
    if (member.type === 'TSIndexSignature') return [this.written(member).replace(/[;,]$/, '')];
    const name = this.memberName(member);
    if (name === undefined) return [];
    const flags = ['static', 'abstract', 'override', 'readonly'].filter((flag) => member[flag as keyof Member]);
    const modifiers = [member.accessibility ?? [], flags].flat().map((word) => `${word} `);
    const head = (keyword = '') => `${modifiers.join('')}${keyword}${name}${member.optional ? '?' : ''}`;
    if (!('params' in member)) return [head() + this.annotation(member, member.value, !!member.readonly)];

    // Callers do not see the implementation of overloads.
    const isHidden = 'body' in member && previous?.type === 'TSDeclareMethod' && this.memberName(previous) === name;
    const properties = member.params.flatMap((each) =>
      each.type === 'TSParameterProperty' ? this.property(each) : [],
    );
    if (isHidden) return properties;
    if (member.kind === 'constructor') return [...properties, head() + this.parameters(member)];
    if (member.kind === 'set') return [head('set ') + this.parameters(member).replace(/^(\(\w+)\?/, '$1')];
    return [head(member.kind === 'get' ? 'get ' : '') + this.signature(member)];
  }

  /** The field that a constructor's parameter such as `readonly x: T` declares. */
  private property({ accessibility, readonly, parameter }: Ast.TSParameterProperty): string {
    const target = (parameter.type === 'AssignmentPattern' ? parameter.left : parameter) as Ast.Identifier;
    const name = [accessibility, readonly && 'readonly', target.name].filter(Boolean).join(' ');
    return `${name}${target.optional ? '?' : ''}: ${this.statedType(target) ?? 'any'}`;
  }
}
