// `zubr/lsp`: a language server for the language of a grammar. The server for grammar files is in `server/`.
import { createConnection } from 'vscode-languageserver/node';
import { checkModule, type LanguageModule, type LanguageOptions } from './language/module';
import { connectLanguage } from './lsp/connect';

/** Serves the language of a module built with `--tree` on standard input and output, until the client ends the process. */
export function serve(module: LanguageModule, options: LanguageOptions = {}): void {
  checkModule(module);
  // What a lexer's action prints must not get among the protocol's messages.
  console.log = console.info = console.debug = console.error;
  connectLanguage(createConnection(process.stdin, process.stdout), module, options);
}
