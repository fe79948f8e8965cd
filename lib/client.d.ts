// Loose types for any grammar that the bundler plugin loads. Its option `dts` writes exact ones, which come first.
declare module '*.jison' {
  export const parser: import('../dist/types/runtime/services/types.js').ParserObject;
  export const Parser: new () => typeof parser;
  export const parse: typeof parser.parse;
  /** Only where errors are precise, as in the `bison` dialect. */
  export const isSyntaxError: import('../dist/types/runtime/services/api.js').YYPreciseMembers['isSyntaxError'];
  /** Only for a grammar with several start symbols. */
  export const entry: typeof parser.entry;
  /** Only with the option `editor`. */
  export const complete: typeof parser.complete;
  /** Only with the option `editor`. */
  export const recover: typeof parser.recover;
  /** Only with the option `tree`. */
  export const parseTree: (text: string) => import('../dist/types/runtime/services/api.js').YYRoot<string>;
  export default parser;
}
