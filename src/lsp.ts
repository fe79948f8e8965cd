// `zubr/lsp`: a language server for the language of a grammar. The server for grammar files is in `server/`.
import { createConnection } from 'vscode-languageserver/node';
import { checkModule, type LanguageModule, type LanguageOptions } from './language/module';
import { checkKeys } from './language/options';
import { connectLanguage } from './lsp/connect';

/** Serves the language of a module built with `--tree` on standard input and output, until the client ends the process. */
export function serve<Type extends string>(
  module: LanguageModule<Type>,
  options: LanguageOptions<string, Type> = {},
): void {
  checkModule(module);
  // What a lexer's action prints must not get among the protocol's messages.
  console.log = console.info = console.debug = console.error;
  checkKeys(module, options);
  connectLanguage(createConnection(process.stdin, process.stdout), module, options as LanguageOptions);
}
