// Loose types for any grammar that the bundler plugin loads. Its option `dts` writes exact ones, which come first.
declare module '*.jison' {
  export const parser: import('../dist/types/runtime/types.js').ParserObject;
  export const Parser: new () => typeof parser;
  export const parse: typeof parser.parse;
  /** Only with the option `editor`. */
  export const complete: typeof parser.complete;
  /** Only with the option `editor`. */
  export const recover: typeof parser.recover;
  export default parser;
}
