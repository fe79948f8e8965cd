import type * as Data from '../runtime/data';
import type { Features } from '../runtime/features';
import { JAVASCRIPT_RUNTIME, TYPESCRIPT_RUNTIME } from './runtime.generated';

/** For each constant of `runtime/data.ts`, a function that writes its value. It is called only if the value is used. */
export type RuntimeData = Partial<Record<keyof typeof Data, () => string>>;

type Test = keyof Features | { not: Test } | { all: Test[] } | { any: Test[] };

/** Text, the name of another declaration, or a choice. `scripts/derive-runtime.mjs` writes these. */
type Template = (string | { name: string } | { test: Test; yes: Template; no: Template })[];

interface Declaration {
  name: string;
  /** The template has `DATA` in place of a value. */
  isData: boolean;
  template: Template;
}

/**
 * Functions that the first parse calls. V8 reads a function once when it loads it and again at its first call, unless
 * it stands in parentheses. They then lose their hoisting, so no constant declared earlier may name one.
 */
const ALWAYS_RUN = new Set(
  `unpackNumbers unpackRow createParser defineViews defineLazily createLexer
  defineField beginParse startRun setInput createCursor drive enter readSymbol scan walk take advance valueAt`.split(
    /\s+/,
  ),
);

const parsedRuntimes = new Map<boolean, Map<string, Declaration>>();

function declarationsOf(typed: boolean): Map<string, Declaration> {
  let declarations = parsedRuntimes.get(typed);
  if (!declarations) {
    const list: Declaration[] = JSON.parse(typed ? TYPESCRIPT_RUNTIME : JAVASCRIPT_RUNTIME);
    declarations = new Map(list.map((declaration) => [declaration.name, declaration]));
    parsedRuntimes.set(typed, declarations);
  }
  return declarations;
}

function holds(test: Test, features: Features): boolean {
  if (typeof test === 'string') return features[test];
  if ('not' in test) return !holds(test.not, features);
  const holdsHere = (operand: Test) => holds(operand, features);
  return 'all' in test ? test.all.every(holdsHere) : test.any.some(holdsHere);
}

function fill(template: Template, features: Features, textFor: (name: string) => string): string {
  let text = '';
  for (const piece of template) {
    if (typeof piece === 'string') text += piece;
    else if ('name' in piece) text += textFor(piece.name);
    else text += fill(holds(piece.test, features) ? piece.yes : piece.no, features, textFor);
  }
  return text;
}

/** In JavaScript, numbers stand where they are used, and so do packed strings, which are each read once. */
function inlinedValue({ name, isData, template }: Declaration, data: RuntimeData): string | undefined {
  if (isData) return /^packed|^[A-Z_]+$/.test(name) ? dataValue(name, data) : undefined;
  return /^const [A-Z_]+ = (-?\d+);$/.exec(`${template[0]}`)?.[1];
}

/** The declarations that `roots` need, given these features, in an order in which they can run. */
export function linkRuntime(roots: string[], features: Features, data: RuntimeData, typed: boolean): string {
  const declarations = declarationsOf(typed);
  const needed = new Set(roots);
  const textFor = (name: string): string => {
    const value = !typed && inlinedValue(declarations.get(name) as Declaration, data);
    if (value) return value.startsWith('-') ? `(${value})` : value;
    needed.add(name);
    return name;
  };
  const texts = new Map<string, string>();
  // The set grows while it is walked.
  for (const name of needed) {
    const { isData, template } = declarations.get(name) as Declaration;
    const text = fill(template, features, textFor)
      .replace(/\n *(?=\n)/g, '')
      .replace(/^ +/gm, (indent) => '\t'.repeat(indent.length / 4));
    if (isData)
      texts.set(
        name,
        text.replace('DATA;', () => `${dataValue(name, data)};`),
      );
    else texts.set(name, !typed && ALWAYS_RUN.has(name) ? `const ${name} = (${text.replace(name, '')});` : text);
  }
  return [...declarations.keys()].flatMap((name) => texts.get(name) ?? []).join('\n');
}

function dataValue(name: string, data: RuntimeData): string {
  const write = data[name as keyof RuntimeData];
  if (!write) throw new Error(`The runtime refers to ${name}, which this module does not have.`);
  return write();
}
