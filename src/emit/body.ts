// A module before it is wrapped for a module system.
import type { Dialect } from '../dialect';
import type { Style } from './action-function';
import type { Linked } from './link-runtime';
import { type ExportName, prefixed, runtimeTemplates } from './runtime-templates';
import type { Text } from './text';

export interface Body {
  /** An expression for what `statements` know as `yyruntime`. The grammar's own names are out of its sight. */
  runtime: string;
  statements: Text;
}

/** The runtime's host for each family of parsers. */
export const HOSTS: Record<Dialect['recovery'], Record<'slots' | 'parser' | 'lexer', ExportName>> = {
  jison: { slots: 'jisonSlots', parser: 'createJisonParser', lexer: 'createJisonLexer' },
  gho: { slots: 'ghoSlots', parser: 'createGhoParser', lexer: 'createGhoLexer' },
  yacc: { slots: 'bisonSlots', parser: 'createBisonParser', lexer: 'createBisonLexer' },
};

/** The results of the runtime's functions that stand for a reference in a typed action. */
const RESULT_TYPES: Partial<Record<ExportName, string>> = {
  startOffset: 'number',
  endOffset: 'number',
  peekLocation: 'YYLocation',
  keepLocation: 'YYLocation',
  keepTokenLocation: 'YYLocation',
};

function importTypes(names: string[]): string {
  const { exports } = runtimeTemplates();
  const results = new Map(
    Object.entries(RESULT_TYPES).map(([name, type]) => [prefixed(exports[name as ExportName]), type]),
  );
  const typeOf = (name: string) => (results.has(name) ? `(...operands: YYAny[]) => ${results.get(name)}` : 'YYAny');
  return `: [${names.map(typeOf).join(', ')}]`;
}

/** Each thing from the runtime gets a constant of its own, since V8 builds those into optimised code. */
export function bodyAround({ expression, names }: Linked, statements: Text, { typing }: Style): Body {
  const constants = `const [${names.join(', ')}]${typing ? importTypes(names) : ''} = yyruntime;\n`;
  return { runtime: expression, statements: [constants, statements] };
}
