// The grammar's own declarations as a declaration file has them. Nothing is inferred: what has no annotation is `any`.
import type { Code } from '../syntax/code';
import { boundNames, declaratorsOf, type Item, type Statement, splitAt, splitStatements, textOfItems } from './outline';

const PROPERTY_MODIFIERS = /^(?:public|protected|private|readonly|override)$/;
const MEMBER_MODIFIERS = /^(?:public|protected|private|readonly|override|static|abstract|declare|async|accessor)$/;
const LITERAL = /^(?:'[^']*'|"[^"]*"|-?\d[\w.]*|true|false)$/;

/** `name?: type = value`, in parts. */
interface Binding {
  name: Item[];
  optional: boolean;
  type?: string;
  value?: Item[];
}

function bindingOf(items: Item[], code: Code): Binding {
  const [head] = splitAt('=', items);
  const colon = head.findIndex(({ text }) => text === ':');
  const name = colon < 0 ? head : head.slice(0, colon);
  return {
    name: name.filter(({ text }) => text !== '?' && text !== '!'),
    optional: name.at(-1)?.text === '?',
    type: colon < 0 ? undefined : textOfItems(head.slice(colon + 1), code),
    value: head.length < items.length ? items.slice(head.length + 1) : undefined,
  };
}

function parametersOf(list: Item, code: Code): Binding[] {
  return splitAt(',', list.inner ?? []).flatMap((items) => (items.length ? bindingOf(items, code) : []));
}

function parameterList(list: Item, code: Code): string {
  const parameters = parametersOf(list, code);
  const isRest = ({ name }: Binding) => name[0]?.text === '...';
  const lastRequired = parameters.findLastIndex((one) => !one.optional && !one.value && !isRest(one));
  const texts = parameters.map((parameter, index) => {
    const { name, type, value } = parameter;
    const last = name[name.length - 1];
    const label = last?.kind === 'name' ? last.text : `_${index}`;
    if (isRest(parameter)) return `...${label}: ${type ?? 'any[]'}`;
    if (index > lastRequired) return `${label}?: ${type ?? 'any'}`;
    return `${label}: ${type && value ? `(${type}) | undefined` : (type ?? 'any')}`;
  });
  return `(${texts.join(', ')})`;
}

/** Where the parameters are among the items of a function. Type parameters may hold parentheses too. */
function parameterIndex(items: Item[]): number {
  return splitAt('(', items)[0].length;
}

export function hasBody(items: Item[]): boolean {
  return items.at(-1)?.text === '{' && !/^(?:[:|&?]|=>|is)$/.test(items[items.length - 2]?.text);
}

/** A function or method, from its name on, without its body. `arrow` stands before the type of the result. */
function signature(items: Item[], code: Code, arrow = ':'): string {
  const at = parameterIndex(items);
  const name = textOfItems(
    items.slice(0, at).filter(({ text }) => text !== '*'),
    code,
  );
  if (at === items.length) return name;
  const result = textOfItems(items.slice(at + 2, hasBody(items) ? -1 : undefined), code);
  const hasResult = !/^(?:constructor$|set\s)/.test(name);
  return `${name}${parameterList(items[at], code)}${hasResult ? `${arrow} ${result || 'any'}` : ''}`;
}

function isConstant(items: Item[]): boolean {
  return items.every(({ kind, text, inner }, at) => {
    if (kind === 'name') return LITERAL.test(text) || items[at + 1]?.text === ':';
    return inner ? text !== '(' && isConstant(inner) : LITERAL.test(text) || /^[,:-]$/.test(text);
  });
}

/** The type that a value spells out: an arrow function's, an assertion's, or that of literals `as const`. */
function evidentType(value: Item[], code: Code): string {
  const [head] = splitAt('=>', value.slice(value[0]?.text === 'async' ? 1 : 0));
  if (head.length < value.length && /^[(<]$/.test(head[0]?.text)) return signature(head, code, ' =>');
  const [operand, asserted, further] = splitAt('as', value);
  if (!asserted || further || operand.length !== 1) return 'any';
  if (asserted[0]?.text !== 'const') return textOfItems(asserted, code);
  return isConstant(operand) ? `${operand[0].text === '[' ? 'readonly ' : ''}${textOfItems(operand, code)}` : 'any';
}

/** What follows the name of a variable or a field. */
function annotation({ type, value = [] }: Binding, code: Code, isFixed: boolean): string {
  const text = textOfItems(value, code);
  if (type || !LITERAL.test(text)) return `: ${type ?? evidentType(value, code)}`;
  return isFixed ? ` = ${text}` : `: ${/^['"]/.test(text) ? 'string' : /^[tf]/.test(text) ? 'boolean' : 'number'}`;
}

function classMember(items: Item[], code: Code): string[] {
  const at = items.findIndex(
    ({ text }, index) => !MEMBER_MODIFIERS.test(text) || !/^[\w$#[*'"]/.test(items[index + 1]?.text ?? ''),
  );
  const modifiers = items
    .slice(0, at)
    .flatMap(({ text }) => (text === 'async' || text === 'declare' ? [] : `${text} `));
  const member = items.slice(at);
  if (member[0].text[0] === '#' || member[1]?.text === '{') return [];
  const [head] = splitAt(':', splitAt('=', member)[0]);
  if (!head.some(({ text }) => text === '(')) {
    const field = bindingOf(member, code);
    const name = `${textOfItems(field.name, code)}${field.optional ? '?' : ''}`;
    return [modifiers.join('') + name + annotation(field, code, modifiers.includes('readonly '))];
  }
  const properties = (member[0].text === 'constructor' ? parametersOf(member[1], code) : [])
    .filter(({ name }) => name.length > 1 && PROPERTY_MODIFIERS.test(name[0].text))
    .map(({ name, optional, type }) => `${textOfItems(name, code)}${optional ? '?' : ''}: ${type ?? 'any'}`);
  return [...properties, modifiers.join('') + signature(member, code)];
}

/** A declaration without `export` and without anything that runs. */
export function ambientDeclaration(statement: Statement): string {
  const { code, items, keyword, keywordAt } = statement;
  const rest = items.slice(keywordAt + 1);
  const kept = items.slice(0, keywordAt).filter(({ text }) => text === 'abstract' || text === 'const');
  const opening = ['declare', ...kept.map(({ text }) => text), keyword].join(' ');
  switch (keyword) {
    case 'function':
      return `${opening} ${signature(rest, code)};`;
    case 'class': {
      const members = splitStatements(rest.at(-1)?.inner ?? [], code.text).flatMap((member) =>
        classMember(member, code),
      );
      return `${opening} ${textOfItems(rest.slice(0, -1), code)} {\n${members.map((text) => `    ${text};\n`).join('')}}`;
    }
    case 'const':
    case 'let':
    case 'var': {
      const variables = declaratorsOf(statement).flatMap((declarator) => {
        if (declarator[0].inner) return boundNames(declarator[0]).map((name) => `${name}: any`);
        return declarator[0].text + annotation(bindingOf(declarator, code), code, keyword === 'const');
      });
      return `${opening} ${variables.join(', ')};`;
    }
    case 'type':
      return `type ${textOfItems(rest, code)};`;
    default:
      return `${keyword === 'interface' ? keyword : opening} ${textOfItems(rest, code)}`;
  }
}
