// The shape that the parser's and the lexer's action functions share: a switch with a case for each action.
import { plain, type Text } from './text';
import { ANY, type Typing } from './typing';

/** How actions are written out. */
export interface Style {
  /** Set for TypeScript output. */
  typing?: Typing;
  /** Equal actions get a case each, so that an error in one is not blamed on another. */
  distinct?: boolean;
}

export interface Case {
  id: number;
  body: Text;
}

export interface Signature {
  parameters: string[];
  /** Declared first thing, each with its value. */
  variables: string[][];
  /** In TypeScript, the types of `this` and of the result. */
  self?: string;
  result?: string;
}

function declared(name: string, { typing }: Style): string {
  return typing ? `${name}: ${typing.variables.get(name) ?? ANY}` : name;
}

/** `void` counts as a use, for `noUnusedParameters` and `noUnusedLocals`. */
function markedUsed(names: string[], { typing }: Style): string {
  return typing && names.length ? `${names.map((name) => `void ${name}`).join(', ')};\n` : '';
}

/** A statement that declares variables, each with its value. */
export function variableList(keyword: 'var' | 'let', variables: string[][], style: Style): string {
  if (!variables.length) return '';
  const values = variables.map(([name, value]) => `${declared(name, style)} = ${value}`);
  const names = variables.map(([name]) => name);
  return `${keyword} ${values.join(', ')};\n${markedUsed(names, style)}`;
}

/** From `function` to the end of its own declarations. */
export function functionHead({ parameters, variables, self, result }: Signature, style: Style): string {
  const list = parameters.map((name) => declared(name, style)).join(', ');
  const head = style.typing ? `function (this: ${self ?? ANY}, ${list}): ${result ?? ANY}` : `function (${list})`;
  return `${head} {\n${markedUsed(parameters, style)}${variableList('var', variables, style)}`;
}

export function switchOn(selector: string, cases: Case[], { distinct }: Style): Text {
  const merged = new Map<string | number, { labels: string; body: Text }>();
  for (const { id, body } of cases) {
    const key = distinct ? id : plain(body).trim();
    const same = merged.get(key);
    if (same) same.labels += `case ${id}: `;
    else merged.set(key, { labels: `case ${id}: `, body });
  }
  return [
    `switch (${selector}) {\n`,
    [...merged.values()].map(({ labels, body }) => [labels, body, 'break;\n']),
    '}\n',
  ];
}
