import { codeTokens } from '../syntax/javascript';
import { isVariable } from './code-facts';

/** The global values and types that the runtime may refer to. */
export const GLOBALS = new Set(
  `Array ArrayLike BigInt Boolean Error Exclude Extract Float64Array Function Infinity Int8Array Int16Array Int32Array Iterable
  Iterator JSON Map Math NaN NonNullable Number Object Omit Parameters Partial Pick PropertyDescriptor RangeError Readonly
  ReadonlyArray Record Reflect RegExp RegExpExecArray RegExpMatchArray Required ReturnType Set String Symbol SyntaxError
  ThisType TypeError Uint8Array Uint16Array Uint32Array WeakMap console`.split(/\s+/),
);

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
