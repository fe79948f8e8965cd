import type { TextDocument } from 'vscode-languageserver-textdocument';
import { highlight } from '../language/highlight';
import type { LanguageOptions, Root } from '../language/module';

/** The protocol's token type for each highlight tag that it names otherwise. Any other tag is sent as it is. */
const TYPES_BY_TAG = new Map([
  ['variableName', 'variable'],
  ['name', 'variable'],
  ['typeName', 'type'],
  ['tagName', 'type'],
  ['className', 'class'],
  ['propertyName', 'property'],
  ['attributeName', 'property'],
  ['macroName', 'macro'],
  ['labelName', 'label'],
  ['annotation', 'decorator'],
  ['meta', 'decorator'],
  ['atom', 'enumMember'],
  ['bool', 'keyword'],
  ['null', 'keyword'],
  ['bracket', 'operator'],
  ['punctuation', 'operator'],
]);
const DEFAULT_TAGS = ['keyword', 'operator', 'string', 'number', 'comment', 'variableName'];

const typeOf = (tag: string): string => TYPES_BY_TAG.get(tag) ?? tag;

export function tokenTypesFor(options: LanguageOptions): string[] {
  return [...new Set([...DEFAULT_TAGS, ...Object.values(options.highlight ?? {})].map(typeOf))];
}

/** Five numbers for each token, relative to the token before it. Not every client takes a token of several lines. */
export function semanticTokens(document: TextDocument, tree: Root, options: LanguageOptions): number[] {
  const types = tokenTypesFor(options);
  const { text } = tree;
  const data: number[] = [];
  let previous = { line: 0, character: 0 };
  highlight(tree, options.highlight, (from, to, tag) => {
    for (const { 0: line, index } of text.slice(from, to).matchAll(/[^\r\n]+/g)) {
      const start = document.positionAt(from + index);
      const lines = start.line - previous.line;
      data.push(lines, start.character - (lines ? 0 : previous.character), line.length, types.indexOf(typeOf(tag)), 0);
      previous = start;
    }
  });
  return data;
}
