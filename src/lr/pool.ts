// Each state needs a few small typed arrays. One with its own buffer takes far more time and memory than one that is a
// view of a shared buffer, so they are all cut from large ones.

/** In elements. */
const CHUNK = 1 << 15;
const EMPTY = new Int32Array(0);

export class Pool {
  private buffer = new ArrayBuffer(0);
  private free = 0;

  /** A new array of zeros. */
  take(length: number): Int32Array {
    if (length === 0) return EMPTY;
    if (length > this.free) {
      this.free = Math.max(CHUNK, length);
      this.buffer = new ArrayBuffer(this.free * Int32Array.BYTES_PER_ELEMENT);
    }
    this.free -= length;
    return new Int32Array(this.buffer, this.free * Int32Array.BYTES_PER_ELEMENT, length);
  }
}
