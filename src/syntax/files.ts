import { Refusal } from '../diagnostics';
import type { Source, Span } from '../source';
import { LIMITS } from './limits';
import type { Margin } from './margin';

/** A source without a byte-order mark and with plain line feeds. Lines and columns stay as an editor shows them. */
export function sourceOf(name: string, text: string): Source {
  if (text.length > LIMITS.textLength) {
    const span = { source: { name, text: '' }, start: 0, end: 0 };
    throw new Refusal('limit-exceeded', span, `the file is longer than ${LIMITS.textLength} characters`);
  }
  return { name, text: text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n') };
}

/** `path` as seen from the folder of the file `from`. */
function resolvePath(from: string, path: string): string {
  if (/^(?:[\\/]|[A-Za-z]:[\\/])/.test(path)) return path;
  const folder = from.slice(0, Math.max(from.lastIndexOf('/'), from.lastIndexOf('\\')) + 1);
  return folder + path.replace(/^(?:\.\/)+/, '');
}

/** Reads the files that one grammar names, within the limits on their number and total size. */
export class IncludedFiles {
  private count = 0;
  private length = 0;

  constructor(
    private readonly readFile: ((path: string) => string) | undefined,
    private readonly margin?: Margin,
  ) {}

  read(path: string, at: Span): Source {
    const name = resolvePath(at.source.name, path);
    const source = sourceOf(name, this.textOf(name, at));
    this.margin?.marks?.push({ kind: 'include', span: at, name });
    this.length += source.text.length;
    if (++this.count > LIMITS.includedFiles || this.length > LIMITS.textLength) {
      const limits = `${LIMITS.includedFiles} files or ${LIMITS.textLength} characters`;
      throw new Refusal('limit-exceeded', at, `the grammar includes more than ${limits}`);
    }
    return source;
  }

  private textOf(name: string, at: Span): string {
    let reason = 'Pass the option readFile, which serves the files that a grammar names.';
    try {
      if (this.readFile) return String(this.readFile(name));
    } catch (error) {
      reason = error instanceof Error ? error.message : String(error);
    }
    throw new Refusal('include-failed', at, `cannot read ${JSON.stringify(name)}`, [reason]);
  }
}
