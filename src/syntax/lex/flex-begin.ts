// flex's `BEGIN` is a macro that needs no parentheses. JavaScript has no such thing, so the reader adds them.
import type { Code, CodeToken } from '../code';
import { codeFor } from '../javascript';

const OPERAND = /^[ \t](\s*(?:[\w$]+(?:\.[\w$]+)*|'[\w-]*'|"[\w-]*"))(?=[ \t]*(?:[;}\r\n]|\/[/*]|$))/;
/** The first blank after the statement, before any other token. */
const SPARE_BLANK = /^(;?[\r\n]*)[ \t]/;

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
  let { text, verbatim } = code;
  for (const { start } of code.tokens.filter((token, index) => isBareBegin(code, token, index)).reverse()) {
    const end = start + 'BEGIN'.length;
    const operand = OPERAND.exec(text.slice(end));
    if (!operand) continue;
    const rest = text.slice(end + operand[0].length);
    verbatim &&= SPARE_BLANK.test(rest) || /^;?\s*$/.test(rest);
    text = `${text.slice(0, end)}(${operand[1]})${rest.replace(SPARE_BLANK, '$1')}`;
  }
  return text === code.text ? code : { ...codeFor(text, code.span), verbatim };
}
