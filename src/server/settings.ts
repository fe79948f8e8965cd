import { resolve } from 'node:path';
import type { Project } from '../analysis/survey';
import { DIALECTS, type DialectName } from '../dialect';
import { isRecord } from '../syntax/json';

/** What a build gets from its command line, and the server cannot tell from the files. */
export interface Settings {
  /** For grammars that have no `%dialect`. */
  dialect?: DialectName;
  /** Grammars with their lexer files and dialects. */
  grammars: Project[];
  typecheck: boolean;
}

function dialectOf(value: unknown): DialectName | undefined {
  return typeof value === 'string' && Object.hasOwn(DIALECTS, value) ? (value as DialectName) : undefined;
}

/** Reads a client's `initializationOptions`, in which paths are relative to `root`. What is not valid is passed over. */
export function readSettings(given: unknown, root: string, flagDialect?: DialectName): Settings {
  const { dialect, grammars, typecheck } = isRecord(given) ? given : ({} as Record<string, unknown>);
  const pathOf = (value: unknown) => (typeof value === 'string' && value ? resolve(root, value) : undefined);
  return {
    dialect: dialectOf(dialect) ?? flagDialect,
    grammars: (Array.isArray(grammars) ? grammars : [])
      .filter(isRecord)
      .map((each) => ({ grammar: pathOf(each.grammar), lexer: pathOf(each.lexer), dialect: dialectOf(each.dialect) }))
      .filter(({ grammar }) => grammar !== undefined),
    typecheck: typecheck !== false,
  };
}
