// Three ways to show what tree.jison parses.

const ESCAPES = { '\n': 'n', '\r': 'r', '\t': 't' };

const escaped = (text) => text.replace(/[\\<>{}\n\r\t]/g, (character) => `\\${ESCAPES[character] ?? character}`);

function pathText({ steps }) {
  return steps.map((step, at) => (step.kind ? `[${pathText(step)}]` : at ? `/${step}` : step)).join('');
}

function* tokensOf(nodes) {
  for (const [index, node] of nodes.entries()) {
    if (index > 0) yield ['comma', ','];
    if (node.kind === 'term') yield* termTokens(node);
    else if (node.kind === 'text') yield* textTokens(node);
    else yield [node.kind, node.source ?? pathText(node)];
  }
}

function* termTokens({ name, children }) {
  yield ['term', name];
  if (children.length) yield* [['open', '('], ...tokensOf(children), ['close', ')']];
}

function* textTokens({ parts }) {
  yield ['open-text', '<'];
  for (const part of parts) {
    if (typeof part === 'string') yield ['characters', escaped(part)];
    else yield* [['open-terms', '{'], ...tokensOf(part), ['close-terms', '}']];
  }
  yield ['close-text', '>'];
}

function inline(node) {
  return [...tokensOf([node])].map(([kind, text]) => (kind === 'comma' ? ', ' : text)).join('');
}

/** One node a line, indented by depth. */
export function printTree(nodes, indentation = '') {
  const print = (node) =>
    `${indentation}${node.name ?? inline(node)}\n${printTree(node.children ?? [], `${indentation}  `)}`;
  return nodes.map(print).join('');
}

/** One root a line, with all nesting in parentheses. */
export function printParentheses(nodes) {
  return nodes.map((node) => `${inline(node)}\n`).join('');
}

/** One token a line. Nesting is an open and a close parenthesis, however it was written. */
export function printTokens(nodes) {
  return [...tokensOf(nodes)].map(([kind, text]) => `${kind.padEnd(11)}  ${text}\n`).join('');
}
