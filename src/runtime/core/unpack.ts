import { MAIN_REDUCTION, ZERO_DIGIT } from './format';

export function unpackNumbers(packed: string): Int32Array {
  return new Int32Array(listOf(packed));
}

function listOf(packed: string): number[] {
  const numbers: number[] = [];
  for (let at = 0, number = 0, shift = 0; at < packed.length; at++) {
    const digit = (packed.charCodeAt(at) - ZERO_DIGIT) & 63;
    number |= (digit & 31) << shift;
    shift += 5;
    if (digit < 32) {
      numbers.push(number);
      number = shift = 0;
    }
  }
  return numbers;
}

/**
 * Makes a function that gives the rows of a packed matrix, and unpacks each when it is first asked for.
 *
 * A packed row is the distance back to a row to copy, or 0, and then patches. A patch is twice the columns to skip,
 * plus 1 if a length follows; that length; and the cell. The cell is 0 for 0, and 1 for `MAIN_REDUCTION`. Any other is
 * 2 more than its difference from the last such cell, or at first from the row's own number, where the differences
 * 0, -1, 1, -2 and so on are written 0, 1, 2, 3.
 */
export function unpackRows(packed: string, width: number): (row: number) => Int32Array {
  const texts = packed.split(' ');
  const rows: (Int32Array | undefined)[] = texts.map(() => undefined);
  const unpack = (row: number) => {
    const numbers = listOf(texts[row]);
    const cells = numbers[0] ? rowAt(row - numbers[0]).slice() : new Int32Array(width);
    for (let at = 1, column = 0, last = row; at < numbers.length; ) {
      const skip = numbers[at++];
      let length = skip & 1 ? numbers[at++] : 1;
      const code = numbers[at++];
      if (code > 1) last += ((code - 2) >> 1) ^ -(code & 1);
      column += skip >> 1;
      while (length--) cells[column++] = code > 1 ? last : code && MAIN_REDUCTION;
    }
    return cells;
  };
  const rowAt = (row: number): Int32Array => rows[row] || (rows[row] = unpack(row));
  return rowAt;
}
