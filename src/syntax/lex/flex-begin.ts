// flex's `BEGIN` is a macro that needs no parentheses. JavaScript has no such thing, so the reader adds them.
import type { Code, CodeToken } from '../code';
import { codeFor } from '../javascript';

const OPERAND = /[ \t](\s*(?:[\w$]+(?:\.[\w$]+)*|'[\w-]*'|"[\w-]*"))(?=[ \t]*(?:[;}\r\n]|\/[/*]|$))/y;
/** The first blank after the statement, before any other token. */
const SPARE_BLANK = /(;?[\r\n]*)[ \t]/y;
const NOTHING_MORE = /;?\s*$/y;

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(text);
}

function isBareBegin({ text, tokens }: Code, { text: word, start }: CodeToken, index: number): boolean {
  const operand = tokens[index + 1];
  if (word !== 'BEGIN' || !operand || tokens[index - 1]?.text === '.') return false;
  return /^[ \t]+$/.test(text.slice(start + word.length, operand.start));
}

/**
 * The code with `BEGIN(X)` in place of `BEGIN X`. The call is one character longer and takes that from a blank after
 * it, so the rest of the code keeps its place in the source.
 */
export function withBeginCalls(code: Code): Code {
  if (!code.text.includes('BEGIN')) return code;
  let text = '';
  let copied = 0;
  let { verbatim } = code;
  for (const { start } of code.tokens.filter((token, index) => isBareBegin(code, token, index))) {
    const end = start + 'BEGIN'.length;
    const operand = end > copied && matchAt(OPERAND, code.text, end);
    if (!operand) continue;
    text += `${code.text.slice(copied, end)}(${operand[1]})`;
    copied = end + operand[0].length;
    const spare = matchAt(SPARE_BLANK, code.text, copied);
    verbatim &&= !!spare || !!matchAt(NOTHING_MORE, code.text, copied);
    text += spare?.[1] ?? '';
    copied += spare?.[0].length ?? 0;
  }
  return copied === 0 ? code : { ...codeFor(text + code.text.slice(copied), code.span), verbatim };
}
