import { codeTokens } from '../syntax/javascript';
import { isVariable } from './code-facts';
import { GLOBAL_NAMES } from './runtime.generated';

/** The global values and types that the runtime may refer to. */
export const GLOBALS = new Set(GLOBAL_NAMES as string[]);

/** Generated code that still reaches the globals that the grammar's own declarations hide. */
export function pastDeclarations(code: string, declared: string[]): string {
  const hidden = new Set(declared.filter((name) => GLOBALS.has(name)));
  if (!hidden.size) return code;
  const tokens = [...codeTokens(code)];
  let text = '';
  let at = 0;
  tokens.forEach(({ text: name, start }, index) => {
    if (!hidden.has(name) || !isVariable(tokens, index)) return;
    text += `${code.slice(at, start)}globalThis.`;
    at = start;
  });
  return text + code.slice(at);
}
