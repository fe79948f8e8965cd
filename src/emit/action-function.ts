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

/** From `function` to the end of its own declarations. */
export function functionHead({ parameters, variables, self, result }: Signature, { typing }: Style): string {
  const declared = (name: string) => (typing ? `${name}: ${typing.variables.get(name) ?? ANY}` : name);
  const list = parameters.map(declared).join(', ');
  const values = variables.map(([name, value]) => `${declared(name)} = ${value}`);
  const declarations = values.length ? `var ${values.join(', ')};\n` : '';
  if (!typing) return `function (${list}) {\n${declarations}`;
  // `void` counts as a use, for `noUnusedParameters` and `noUnusedLocals`.
  const uses = [...parameters, ...variables.map(([name]) => name)].map((name) => `void ${name}`).join(', ');
  return `function (this: ${self ?? ANY}, ${list}): ${result ?? ANY} {\n${declarations}${uses};\n`;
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
