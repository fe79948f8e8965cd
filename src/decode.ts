import { type Diagnostic, toDiagnostic } from './diagnostics';

export interface Decoded {
  text: string;
  /** Set where the bytes leave the encoding to a guess. */
  warning?: Diagnostic;
}

/** Bytes 0x80 to 0x9f, where Windows-1252 departs from Latin-1. Some releases of Node decode them as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const startsWith = (bytes: Uint8Array, mark: number[]): boolean => mark.every((byte, at) => bytes[at] === byte);

/** By the byte-order mark, or else by the zero that each ASCII character has in UTF-16. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (startsWith(bytes, [0xff, 0xfe])) return 'utf-16le';
  if (startsWith(bytes, [0xfe, 0xff])) return 'utf-16be';
  if (bytes.length % 2 || !bytes.includes(0)) return undefined;
  const zeros = [0, 0];
  for (let at = 0; at < bytes.length; at++) if (bytes[at] === 0) zeros[at % 2]++;
  const [fewer, more] = [Math.min(...zeros), Math.max(...zeros)];
  if (more < bytes.length / 8 || fewer > more / 4) return undefined;
  return zeros[1] === more ? 'utf-16le' : 'utf-16be';
}

function isUtf32(bytes: Uint8Array): boolean {
  return startsWith(bytes, [0xff, 0xfe, 0, 0]) || startsWith(bytes, [0, 0, 0xfe, 0xff]);
}

function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

function fromWindows1252(bytes: Uint8Array): string {
  const units = Uint16Array.from(bytes, (byte) => WINDOWS_1252.charCodeAt(byte - 0x80) || byte);
  return new TextDecoder('utf-16le').decode(units);
}

function guessed(file: string, text: string, start: number, message: string): Decoded {
  const span = { source: { name: file, text }, start, end: start + 1 };
  const notes = ['Save the file as UTF-8.'];
  return { text, warning: toDiagnostic({ code: 'not-utf8', severity: 'warning', span, message, notes }) };
}

/** The text of a file, without a byte-order mark. Everything that zubr reads passes through here. */
export function decode(bytes: Uint8Array, file: string): Decoded {
  if (isUtf32(bytes)) throw new Error('it is in UTF-32; save it as UTF-8');
  const text = new TextDecoder(utf16Order(bytes) ?? 'utf-8').decode(bytes);
  if (!text.includes('\ufffd') || utf16Order(bytes) || isUtf8(bytes)) return { text };

  // Text in a code page is valid UTF-8 only here and there, by chance.
  const count = (pattern: RegExp) => text.length - text.replace(pattern, '').length;
  if (startsWith(bytes, [0xef, 0xbb, 0xbf]) || count(/[\x80-\ufffc]/g) >= count(/\ufffd/g)) {
    const message = 'the file mixes UTF-8 with another encoding; what is not UTF-8 is read as U+FFFD';
    return guessed(file, text, text.indexOf('\ufffd'), message);
  }
  const legacy = fromWindows1252(bytes);
  const start = bytes.findIndex((byte) => byte > 0x7f);
  const reading = `byte 0x${bytes[start].toString(16)} is "${legacy[start]}"`;
  return guessed(file, legacy, start, `the file is not UTF-8, so it is read as Windows-1252, where ${reading}`);
}
