import type { Dialect } from '../../dialect';

/** A lexer's options: its own, over those that it inherits from the grammar. */
export class LexerOptions {
  private readonly values = new Map<string, unknown>();
  private readonly written = new Map<string, unknown>();

  constructor(
    private readonly dialect: Dialect,
    inherited: Record<string, unknown>,
  ) {
    if (!dialect.lexerInheritsOptions) return;
    for (const [name, value] of Object.entries(inherited)) {
      if (value !== undefined) this.values.set(this.key(name), value);
    }
  }

  set(name: string, value: unknown): void {
    if (value === undefined) return;
    this.values.set(this.key(name), value);
    this.written.set(name, value);
  }

  get(name: string): unknown {
    return this.values.get(this.key(name));
  }

  /** Whether the lexer itself has turned the option on so far, in this very spelling. */
  isWritten(name: string): boolean {
    return Boolean(this.written.get(name));
  }

  get flags(): string {
    return this.get('case-insensitive') ? 'i' : '';
  }

  toRecord(): Record<string, unknown> {
    return Object.fromEntries(this.values);
  }

  private key(name: string): string {
    if (this.dialect.patternSyntax !== 'gho') return name;
    return name
      .replace(/^[A-Z]/, (first) => first.toLowerCase())
      .replace(/-([A-Za-z])/g, (_, letter: string) => letter.toUpperCase())
      .replaceAll('-', '_');
  }
}
