// Writes the formats that runtime/core/unpack.ts reads.
import { MAIN_REDUCTION, ZERO_DIGIT } from '../runtime/core/format';

/** The cells of a row that are not 0, in ascending order of column. */
export interface SparseRow {
  columns: Int32Array;
  cells: Int32Array;
}

const EMPTY_ROW: SparseRow = { columns: new Int32Array(0), cells: new Int32Array(0) };
/** A row is unpacked after its model, recursively and perhaps for a single short input. */
const MAX_MODEL_CHAIN = 24;
/** Roughly how many cells may be compared with those of neighbouring rows. Small tables are searched in full. */
const NEIGHBOUR_BUDGET = 200_000;
const SIGNATURE_SEEDS = [0x9e3779b1, 0x85ebca6b, 0xc2b2ae35];
const ROWS_PER_SIGNATURE = 3;

const DIGITS = Array.from({ length: 64 }, (_, value) => String.fromCharCode(63 + ((value + ZERO_DIGIT - 63) & 63)));

export function packNumbers(numbers: number[]): string {
  let packed = '';
  for (let at = 0; at < numbers.length; at++) {
    let number = numbers[at];
    for (; number > 31; number >>= 5) packed += DIGITS[32 + (number & 31)];
    packed += DIGITS[number];
  }
  return packed;
}

function unsigned(number: number): number {
  return (number << 1) ^ (number >> 31);
}

/** About how many characters it takes to patch `model` into `row`. It stops counting at `limit`. */
function patchCost({ columns, cells }: SparseRow, model: SparseRow, limit: number): number {
  const { columns: modelColumns, cells: modelCells } = model;
  let cost = 0;
  let at = 0;
  let modelAt = 0;
  while (at < columns.length && cost < limit) {
    const ahead = modelAt < modelColumns.length ? modelColumns[modelAt] - columns[at] : 1;
    if (ahead < 0) {
      cost += 2;
      modelAt++;
      continue;
    }
    if (ahead > 0 || cells[at] !== modelCells[modelAt]) cost += cells[at] === MAIN_REDUCTION ? 2 : 3;
    if (ahead === 0) modelAt++;
    at++;
  }
  return cost + 2 * (modelColumns.length - modelAt);
}

function patches(id: number, { columns, cells }: SparseRow, model: SparseRow): number[] {
  const changes: { column: number; length: number; cell: number }[] = [];
  for (let at = 0, modelAt = 0; at < columns.length || modelAt < model.columns.length; ) {
    const own = at < columns.length ? columns[at] : Infinity;
    const modelled = modelAt < model.columns.length ? model.columns[modelAt] : Infinity;
    const column = Math.min(own, modelled);
    const cell = own === column ? cells[at++] : 0;
    if (cell === (modelled === column ? model.cells[modelAt++] : 0)) continue;
    const previous = changes[changes.length - 1];
    if (previous?.cell === cell && previous.column + previous.length === column) previous.length++;
    else changes.push({ column, length: 1, cell });
  }
  const numbers: number[] = [];
  let next = 0;
  let last = id;
  for (const { column, length, cell } of changes) {
    if (length > 1) numbers.push((column - next) * 2 + 1, length);
    else numbers.push((column - next) * 2);
    next = column + length;
    if (cell === 0 || cell === MAIN_REDUCTION) {
      numbers.push(cell === 0 ? 0 : 1);
    } else {
      numbers.push(unsigned(cell - last) + 2);
      last = cell;
    }
  }
  return numbers;
}

/**
 * A hash of the whole row, and then the least hash of any cell under each seed. Rows that have most cells in common
 * are likely to agree in one of those (Broder, "On the resemblance and containment of documents", 1997).
 */
function signatures({ columns, cells }: SparseRow): number[] {
  const [seed1, seed2, seed3] = SIGNATURE_SEEDS;
  let whole = 0;
  let least1 = 0x7fffffff;
  let least2 = least1;
  let least3 = least1;
  for (let at = 0; at < columns.length; at++) {
    const key = Math.imul(cells[at], 0x27d4eb2f) ^ columns[at];
    whole = Math.imul(whole ^ key, 0x01000193);
    least1 = Math.min(least1, Math.imul(key, seed1));
    least2 = Math.min(least2, Math.imul(key, seed2));
    least3 = Math.min(least3, Math.imul(key, seed3));
  }
  return [whole, least1, least2, least3];
}

/** Packs each row as patches to the most similar earlier row that can be found quickly. */
export function packRows(rows: SparseRow[]): string {
  const cellCount = rows.reduce((sum, row) => sum + row.columns.length, 1);
  const neighbours = Math.ceil(NEIGHBOUR_BUDGET / cellCount);
  const rowsBySignature = new Map<number, number[]>();
  const models = new Int32Array(rows.length);
  const chains = new Int32Array(rows.length);
  const triedFor = new Int32Array(rows.length).fill(-1);

  const packed = rows.map((row, id) => {
    let model = id;
    let best = patchCost(row, EMPTY_ROW, Infinity);
    const consider = (candidate: number) => {
      if (best <= 1 || triedFor[candidate] === id || chains[candidate] >= MAX_MODEL_CHAIN) return;
      triedFor[candidate] = id;
      const distance = id - candidate > 31 ? 1 : 0;
      const cost = distance + patchCost(row, rows[candidate], best);
      if (cost < best) [model, best] = [candidate, cost];
    };
    const keys = signatures(row);
    for (const key of keys) {
      for (const candidate of rowsBySignature.get(key) ?? []) {
        consider(candidate);
        consider(models[candidate]);
      }
    }
    for (let candidate = id - 1; candidate >= 0 && candidate >= id - neighbours; candidate--) consider(candidate);

    models[id] = model;
    chains[id] = model === id ? 0 : chains[model] + 1;
    if (best > 1) {
      for (const key of keys)
        rowsBySignature.set(key, [id, ...(rowsBySignature.get(key) ?? [])].slice(0, ROWS_PER_SIGNATURE));
    }
    return (
      packNumbers([id - model]) +
      (best > 1 || model === id ? packNumbers(patches(id, row, model === id ? EMPTY_ROW : rows[model])) : '')
    );
  });
  return packed.join(' ');
}
