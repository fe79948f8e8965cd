import type { DialectName } from '../dialect';

/** Where the command lines of jison and jison-gho differ. */
export interface Conventions {
  /** The dot at which a file's name ends: `my-g.v2.jison` gives `my-g.js` or `my-g.v2.js`. */
  nameEndsAt: 'first-dot' | 'last-dot';
  /** How a file's name becomes a module's: `my-g v2` gives no identifier, hence `parser`, or `myG_v2`. */
  moduleNaming: 'camel-case' | 'identifier';
  createsFolders: boolean;
  /** The grammar's `moduleType` beats `-m commonjs`, `-m amd` and `-m js`. */
  grammarBeatsModuleType: boolean;
  /** The grammar's `moduleName` beats the name of the file. */
  grammarBeatsFileName: boolean;
  /** The `type` and `debug` options of a JSON grammar count where no flag gives them. */
  jsonChoosesParser: boolean;
}

const jison: Conventions = {
  nameEndsAt: 'first-dot',
  moduleNaming: 'camel-case',
  createsFolders: false,
  grammarBeatsModuleType: true,
  grammarBeatsFileName: false,
  jsonChoosesParser: false,
};

const gho: Conventions = {
  nameEndsAt: 'last-dot',
  moduleNaming: 'identifier',
  createsFolders: true,
  grammarBeatsModuleType: false,
  grammarBeatsFileName: true,
  jsonChoosesParser: true,
};

export const CONVENTIONS: Record<DialectName, Conventions> = { jison, gho, bison: gho };
