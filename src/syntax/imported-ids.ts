import { Refusal } from '../diagnostics';
import type { Source, Span } from '../source';
import { codeTokens } from './javascript';
import { isRecord, parseJson } from './json';
import { LIMITS } from './limits';

const RESERVED = new Set(['$accept', '$end', '$eof', 'EOF', 'error']);

/** The start of the table. The comment at the top of a generated parser has `symbols_: {` too, but words follow it. */
const TABLE = /\bsymbols_"?\s*[:=]\s*(?=\{\s*(?:["'}]|[\w$]+\s*:))/;

/** The object after `symbols_:` in a generated parser, or else the whole text. */
function tableText(text: string): string {
  const property = TABLE.exec(text);
  if (!property) return text;
  const start = property.index + property[0].length;
  for (const token of codeTokens(text, start)) {
    if (token.text === '}') return text.slice(start, token.start + 1);
  }
  return text;
}

const STRING = String.raw`"[^"\\]*(?:\\.[^"\\]*)*"`;
/** zubr's own parsers list the names in the order of their ids, as an array or as one string to split. */
const NAME_LIST = new RegExp(
  String.raw`\bconst symbolNames\b[^=\n]*= (?:(${STRING})\.split\((${STRING})\)|(\[(?:${STRING},?)*\]))`,
);

function tableIn({ name, text }: Source): unknown {
  const list = NAME_LIST.exec(text);
  const parse = (json: string) => parseJson({ name, text: json });
  if (!list) return parse(tableText(text));
  const names = list[3] ? (parse(list[3]) as string[]) : `${parse(list[1])}`.split(`${parse(list[2])}`);
  // An id that no symbol has goes by the empty name.
  return Object.fromEntries(names.map((symbol, id) => [symbol, id]).filter(([symbol]) => symbol !== ''));
}

/** The ids that `%import symbols` takes from a JSON file or from a parser generated earlier. */
export function readImportedIds(source: Source, at: Span): Map<string, number | undefined> {
  const refusal = (message: string) => new Refusal('bad-symbol-import', at, message);
  let table: unknown;
  try {
    table = tableIn(source);
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
  }
  if (!isRecord(table)) throw refusal(`${source.name} is neither a JSON table of symbols nor a parser that has one`);
  const ids = new Map<string, number | undefined>();
  const owners = new Map<number, string>();
  for (const [name, value] of Object.entries(table)) {
    if (RESERVED.has(name)) continue;
    if (value === true) {
      ids.set(name, undefined);
      continue;
    }
    const id = typeof value === 'string' && value.length === 1 ? value.charCodeAt(0) : value;
    if (typeof id !== 'number' || !Number.isInteger(id) || id < 3 || id > LIMITS.importedId) {
      throw refusal(`the id of "${name}" must be a whole number from 3 to ${LIMITS.importedId}, a character, or true`);
    }
    if (owners.has(id)) throw refusal(`"${owners.get(id)}" and "${name}" both have the id ${id}`);
    owners.set(id, name);
    ids.set(name, id);
  }
  return ids;
}
