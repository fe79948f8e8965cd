import type { ErrorHash } from '../../services/types';

export type GhoErrorClass = new (message: string, hash: ErrorHash) => Error & { hash: ErrorHash };

function errorClass(name: string): GhoErrorClass {
  class GhoError extends Error {
    declare hash: ErrorHash;

    constructor(message: string, hash: ErrorHash) {
      // An exception from an action lends its message and stack.
      const cause = Object(hash).exception;
      super((cause instanceof Error && cause.message) || message);
      this.hash = hash;
      if (cause instanceof Error) this.stack = cause.stack;
    }
  }
  // An assignment would fail where `Error.prototype` is frozen.
  Object.defineProperty(GhoError.prototype, 'name', { value: name, writable: true, configurable: true });
  return Object.defineProperty(GhoError, 'name', { value: name });
}

export const JisonParserError = errorClass('JisonParserError');
export const JisonLexerError = errorClass('JisonLexerError');
