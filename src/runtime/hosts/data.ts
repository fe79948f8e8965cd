// What the hosts show of a grammar. The emitter gives each of these a value, if the module refers to it.

export declare const lexerOptions: Record<string, unknown>;
export declare const parserOptions: Record<string, unknown>;
export declare const parameterNames: string[];
/** The start symbols. The parse of each begins in the state that has its index. */
export declare const entryNames: string[];
