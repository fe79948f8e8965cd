/** Deeper values go on one line, or else the indentation alone would grow with the square of the depth. */
const MAX_INDENTED_DEPTH = 40;
const PIECE_LENGTH = 1 << 16;

/** An array or object that is being written. */
interface Frame {
  original: object;
  members: Record<string, unknown> | unknown[];
  keys?: string[];
  next: number;
  isEmpty: boolean;
}

function converted(value: unknown): unknown {
  const { toJSON } = (value ?? {}) as { toJSON?: unknown };
  if (typeof toJSON === 'function') return toJSON.call(value);
  return [Number, String, Boolean].some((box) => value instanceof box) ? (value as object).valueOf() : value;
}

function frameFor(original: object): Frame {
  const members = original instanceof Map || original instanceof Set ? [...original] : (original as Frame['members']);
  return { original, members, keys: Array.isArray(members) ? undefined : Object.keys(members), next: 0, isEmpty: true };
}

/**
 * What `JSON.stringify(value, null, 2)` gives, in pieces, for any value and without recursion. A BigInt becomes its
 * digits, a Map or Set an array, a cycle "[Circular]", and undefined alone `null`.
 */
export function* jsonPieces(root: unknown): Generator<string> {
  const frames: Frame[] = [];
  const open = new Set<object>();
  const opening = (value: unknown): string => {
    if (typeof value === 'bigint') return `${value}`;
    if (typeof value !== 'object' || value === null) return JSON.stringify(value) ?? 'null';
    if (open.has(value)) return '"[Circular]"';
    const frame = frameFor(value);
    open.add(value);
    frames.push(frame);
    return frame.keys ? '{' : '[';
  };

  let text = opening(converted(root));
  while (frames.length > 0) {
    const depth = frames.length;
    const frame = frames[depth - 1];
    const { keys, members } = frame;
    const lineBreak = (level: number) => (depth > MAX_INDENTED_DEPTH ? '' : `\n${'  '.repeat(level)}`);
    if (frame.next >= (keys ?? (members as unknown[])).length) {
      text += (frame.isEmpty ? '' : lineBreak(depth - 1)) + (keys ? '}' : ']');
      open.delete(frame.original);
      frames.pop();
      continue;
    }
    const key = keys ? keys[frame.next++] : frame.next++;
    const value = converted((members as Record<string, unknown>)[key]);
    if (keys && ['undefined', 'function', 'symbol'].includes(typeof value)) continue;
    text += (frame.isEmpty ? '' : ',') + lineBreak(depth) + (keys ? `${JSON.stringify(key)}: ` : '') + opening(value);
    frame.isEmpty = false;
    if (text.length >= PIECE_LENGTH) {
      yield text;
      text = '';
    }
  }
  yield text;
}
