// Presents snapshots as Lezer trees, which is how CodeMirror and its extensions see a language.
import { type defineLanguageFacet, languageDataProp, syntaxTree } from '@codemirror/language';
import type { EditorState } from '@codemirror/state';
import { type Input, NodeProp, NodeSet, NodeType, Parser, type PartialParse, Tree } from '@lezer/common';
import { styleTags, type Tag, tags } from '@lezer/highlight';
import type { Range } from '../language/module';
import type { Shape, Snapshot } from '../language/snapshot';

export type AnySnapshot = Snapshot<string | Tag>;
export type LanguageData = ReturnType<typeof defineLanguageFacet>;

/** Lezer indexes a buffer with 16 bits, and a grammar with long chains of rules has many nodes to a character. */
const MAX_BUFFER_LENGTH = 256;

const snapshots = new WeakMap<Tree, AnySnapshot>();

/** The snapshot of an editor's text, if that has been parsed. */
export function snapshotIn(state: EditorState): AnySnapshot | undefined {
  return snapshots.get(syntaxTree(state));
}

/** The name of a modifier, such as `function`, stands for a variable's name with that modifier. */
export function tagNamed(name: string | Tag): Tag {
  if (typeof name !== 'string') return name;
  if (!Object.hasOwn(tags, name)) throw new TypeError(`@lezer/highlight has no tag named ${JSON.stringify(name)}.`);
  const tag = tags[name as keyof typeof tags];
  return typeof tag === 'function' ? tag(tags.variableName) : tag;
}

/** `styleTags` reads names as selectors, in which `/` and `*` have meanings, so it is asked about a plain name. */
function styleProp(tag: string | Tag): [NodeProp<unknown>, unknown] {
  return styleTags({ Node: tagNamed(tag) })(NodeType.define({ id: 0, name: 'Node' })) as [NodeProp<unknown>, unknown];
}

function typeOfShape({ name, tag, role, partners }: Shape<string | Tag>, id: number): NodeType {
  const props = tag === undefined ? [] : [styleProp(tag)];
  if (partners) props.push([role === 'open' ? NodeProp.closedBy : NodeProp.openedBy, partners]);
  return NodeType.define({ id, name, props, error: role === 'error', skipped: role === 'comment' });
}

/** Where the language is nested in another, spaces stand for the other's text between the ranges. */
function textOf(input: Input, ranges: readonly Range[]): string {
  let text = '';
  for (const { from, to } of ranges) text = text.padEnd(from - ranges[0].from) + input.read(from, to);
  return text;
}

/** Parses the whole text in one step. It reuses nothing of an earlier tree. */
export class SnapshotParser extends Parser {
  private top?: NodeType;

  constructor(
    private readonly data: LanguageData,
    private readonly snapshotOf: (text: string) => AnySnapshot | undefined,
  ) {
    super();
  }

  createParse(input: Input, _fragments: unknown, ranges: readonly Range[]): PartialParse {
    const advance = () => this.treeOf(textOf(input, ranges));
    return { advance, parsedPos: ranges[0].from, stoppedAt: null, stopAt() {} };
  }

  private treeOf(text: string): Tree {
    const snapshot = this.snapshotOf(text);
    // CodeMirror keeps the colours that it has while a tree of the same type is shorter than the text.
    if (!snapshot) return new Tree(this.top ?? NodeType.none, [], [], 0);
    const { top: name, shapes, nodes } = snapshot;
    this.top = NodeType.define({ id: shapes.length, name, top: true, props: [[languageDataProp, this.data]] });
    const tree = Tree.build({
      buffer: nodes,
      nodeSet: new NodeSet([...shapes.map(typeOfShape), this.top]),
      topID: this.top.id,
      length: text.length,
      maxBufferLength: MAX_BUFFER_LENGTH,
    });
    snapshots.set(tree, snapshot);
    return tree;
  }
}
