import { ZERO_DIGIT } from './format';

export function unpackNumbers(packed: string): number[] {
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

/** Signed numbers are written as 0, -1, 1, -2 and so on. */
export function signed(number: number): number {
  return (number >> 1) ^ -(number & 1);
}

/**
 * Fills one row of a matrix. A packed row is the distance back to a row to copy, or 0, and then patches. A patch is
 * twice the columns to skip, plus 1 if a length follows; that length; and the cell: 0, 1 for -1, or else 2 more than
 * its signed difference from the last such cell, at first from the row's own number.
 *
 * `fill` is called for the row to copy before it is read.
 */
export function unpackRow(cells: Int32Array, width: number, row: number, packed: string, fill?: (row: number) => void) {
  const numbers = unpackNumbers(packed);
  const model = row - numbers[0];
  let column = row * width;
  if (model < row) {
    if (fill) fill(model);
    cells.copyWithin(column, model * width, model * width + width);
  }
  for (let at = 1, last = row; at < numbers.length; ) {
    const skip = numbers[at++];
    let length = skip & 1 ? numbers[at++] : 1;
    const code = numbers[at++];
    if (code > 1) last += signed(code - 2);
    column += skip >> 1;
    while (length--) cells[column++] = code > 1 ? last : -code;
  }
}
