import { expect } from 'vitest';
import { load } from '../support/parsers';

export const SUMS = String.raw`%lex
%%
\s+                        /* skip */
"#".*                      /* skip */
"/*"([^*]|\*+[^*/])*\*+"/" /* skip */
"let"                      return 'LET';
[0-9]+                     return 'N';
[a-z]+                     return 'NAME';
\"[^"]*\"                  return 'TEXT';
[=+;(){}]                  return yytext;
/lex
%%
script: | script line;
line: LET NAME '=' sum ';' { throw new Error('An action has run.'); } | '{' script '}';
sum: term | sum '+' term;
term: N | TEXT | NAME | '(' sum ')';`;

export const withTrees = (grammar, options = {}) => load(grammar, { dialect: 'bison', tree: true, ...options });

/** A tree as in `(sum (term 1) + (term ?N))`, without white space. An empty token shows as its type. */
export function shape(node) {
  const parts = node.children.filter(({ type }) => type !== '$space').map(shape);
  if (node.isRule) return `(${[node.type, ...parts].join(' ')})`;
  if (node.skipped) return `${node.type}<${node.text}>`;
  return node.missing ? `?${node.type}` : node.text || node.type;
}

export const leavesOf = (node) => (node.children.length ? node.children.flatMap(leavesOf) : [node]);

const everyNode = (node, depth = 0) => [
  [node, depth],
  ...node.children.flatMap((child) => everyNode(child, depth + 1)),
];
const hasToken = (node) => (node.isRule ? node.children.some(hasToken) : !node.skipped);

/** Checks what holds for any tree of any text. */
export function expectWellFormed(root, text) {
  const faults = [];
  const check = (holds, fault, { type, from }) => holds || faults.push(`${type} at ${from} ${fault}`);
  const nodes = everyNode(root);
  check(root.from === 0 && root.to === text.length, 'does not span the text', root);
  for (const [node] of nodes) {
    const { children, from, to } = node;
    const edges = [from, ...children.map((child) => child.to)];
    const isTiled = children.every((child, at) => child.from === edges[at] && child.parent === node);
    check(isTiled && (!node.isRule || edges.at(-1) === to), 'is not made of its children', node);
    check(node.text === text.slice(from, to) && from <= to, 'has another text', node);
    check(!node.missing || from === to, 'is missing and has text', node);
    check(!node.skipped || from < to, 'skips nothing', node);
    const solid = children.filter((child) => child.skipped || hasToken(child));
    check(node === root || !(solid[0]?.skipped || solid.at(-1)?.skipped), 'has skipped text at an end', node);
    if (from < to && !children.length)
      check(root.nodeAt(from) === node && root.nodeAt(to - 1) === node, 'is not found', node);
  }
  expect(faults, JSON.stringify(text)).toEqual([]);

  const row = ({ type, from, to, skipped, missing, isRule }, depth) =>
    `${[type, from, to, skipped, missing, isRule, depth]}`;
  const [entered, open] = [[], []];
  root.walk(
    (cursor) => open.push(entered[entered.push(row(cursor, cursor.depth)) - 1]),
    (cursor) => check(open.pop() === row(cursor, cursor.depth), 'is left out of turn', cursor),
  );
  expect([entered.join('\n'), faults, open]).toEqual([nodes.map((node) => row(...node)).join('\n'), [], []]);
}
