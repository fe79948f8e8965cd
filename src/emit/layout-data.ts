import type { LexerSpec } from '../syntax/lex/spec';
import type { TokenIds } from './lexer-actions';
import { endTokenNames } from './rule-tokens';
import type { RuntimeData } from './runtime-templates';
import { literal } from './text';

export function layoutData(spec: LexerSpec, ids: TokenIds): RuntimeData {
  const { layout } = spec;
  if (!layout) return {};
  // An action that computes its token gives the name, where others give the id.
  const formsOf = (name: string) => [...new Set([name, ids.get(name) ?? name])];
  const steps = (name: string, step: number) => formsOf(name).map((token) => [token, step]);
  return {
    layoutTokens: () => literal([layout.indent, layout.dedent, layout.newline].map((name) => ids.get(name) ?? name)),
    layoutEndTokens: () => literal(endTokenNames(spec).flatMap(formsOf)),
    bracketTokens: () => literal(layout.brackets.flatMap(([open, close]) => [...steps(open, 1), ...steps(close, -1)])),
    INDENT_WIDTH: () => `${layout.width ?? 0}`,
  };
}
