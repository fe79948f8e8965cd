const CHUNK = 1 << 15;

/** Cuts small arrays from large buffers, since a buffer of its own costs each array far more. */
export class Pool {
  private buffer = new ArrayBuffer(0);
  private free = 0;

  take(length: number): Int32Array {
    if (length > this.free) {
      this.free = Math.max(CHUNK, length);
      this.buffer = new ArrayBuffer(this.free * 4);
    }
    this.free -= length;
    return new Int32Array(this.buffer, this.free * 4, length);
  }
}
