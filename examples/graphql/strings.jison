/* The values of strings. The lexer has checked their escapes. */

%{
const CONTROLS: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };

function stringValue(token: string): string {
  const text = token.slice(1, -1);
  if (!text.includes('\\')) return text;
  return text.replace(/\\(?:u\{(.*?)\}|u(....)|(.))/g, (_, point, unit, letter) =>
    letter ? (CONTROLS[letter] ?? letter) : String.fromCodePoint(parseInt(point ?? unit, 16)),
  );
}

function skipBlanks(text: string, from: number): number {
  let at = from;
  while (text[at] === ' ' || text[at] === '\t') at++;
  return at;
}

/** The specification's BlockStringValue: the text without its common indentation and its outer blank lines. */
function blockStringValue(token: string): string {
  let text = token.slice(3, -3);
  if (text.includes('\r')) text = text.replace(/\r\n?/g, '\n');
  if (text.includes('\\')) text = text.replace(/\\"""/g, '"""');
  let indent = Infinity;
  let from = -1;
  let to = 0;
  for (let start = 0, end = 0; start < text.length; start = end + 1) {
    end = text.indexOf('\n', start);
    if (end < 0) end = text.length;
    const first = skipBlanks(text, start);
    if (first === end) continue;
    if (start > 0) indent = Math.min(indent, first - start);
    if (from < 0) from = start;
    to = end;
  }
  if (from < 0) return '';
  // The line of the opening quotes keeps its blanks.
  const kept = text.slice(from === 0 ? 0 : from + indent, to);
  if (indent === 0 || !kept.includes('\n')) return kept;
  return kept.split('\n').map((line, index) => (index === 0 ? line : line.slice(indent))).join('\n');
}
%}
