import { isAbsolute, normalize } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { TextDocuments } from 'vscode-languageserver/node';
import { TextDocument } from 'vscode-languageserver-textdocument';

/** The path of a file. A document that is no file, such as one that was never saved, goes by its URI. */
export function fileOf(uri: string): string {
  try {
    return fileURLToPath(uri);
  } catch {
    return uri;
  }
}

/** The client's open documents. */
export class Documents extends TextDocuments<TextDocument> {
  constructor() {
    super(TextDocument);
  }

  documentOf(file: string): TextDocument | undefined {
    const wanted = isAbsolute(file) ? normalize(file) : file;
    return this.all().find(({ uri }) => fileOf(uri) === wanted);
  }

  /** Clients differ in how they escape a path, so an open document keeps the URI that it came with. */
  readonly uriOf = (file: string): string => this.documentOf(file)?.uri ?? pathToFileURL(file).href;
}
