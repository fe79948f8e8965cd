// An inlined action runs late, and as a part of another rule's action. This finds the code that would notice.
import { isPropertyName } from '../grammar/references';
import type { Code, CodeToken } from '../syntax/code';

export interface Hazard {
  /**
   * - `last-token`: `yytext` and its like, which by then belong to a later token;
   * - `holder`: `this.$` and `this._$`, which are those of the rule around it;
   * - `shared-variable`: a `var` that a function may keep, and that all uses in one alternative share.
   */
  kind: 'last-token' | 'holder' | 'shared-variable';
  token: CodeToken;
}

const OF_LAST_TOKEN = new Set(['yytext', 'yyleng', 'yylineno']);

export function hazardIn({ tokens }: Code): Hazard | undefined {
  const hasFunction = tokens.some(({ text }) => text === '=>' || text === 'function');
  for (const [index, token] of tokens.entries()) {
    const { text } = token;
    if (isPropertyName(tokens, index)) continue;
    if (OF_LAST_TOKEN.has(text)) return { kind: 'last-token', token };
    if (text === 'this' && /^_?\$$/.test(tokens[index + 2]?.text)) return { kind: 'holder', token };
    if (text === 'var' && hasFunction) return { kind: 'shared-variable', token };
  }
  return undefined;
}
