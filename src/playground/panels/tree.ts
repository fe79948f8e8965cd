import { html, separated } from '../../report/page/dom';
import { treeOf } from '../findings';
import type { Node } from '../replay';
import { Rows } from './rows';
import { drawName, excerptOf, type Scene, withCaption } from './scene';

/** A long list nests as deep as it is long, and would leave the window. */
const MAX_INDENT = 24;

/** A node, and those below it that are only children: they share a row. */
interface Line {
  chain: Node[];
  level: number;
}

const childrenOf = ({ chain }: Line): Node[] => chain[chain.length - 1].children ?? [];

function linesOf(tree: Node, closed: Set<Node>): Line[] {
  const lines: Line[] = [];
  const pending: Line[] = [{ chain: [tree], level: 1 }];
  for (let line = pending.pop(); line; line = pending.pop()) {
    while (childrenOf(line).length === 1) line.chain.push(childrenOf(line)[0]);
    lines.push(line);
    if (closed.has(line.chain[0])) continue;
    for (const child of childrenOf(line).toReversed()) pending.push({ chain: [child], level: line.level + 1 });
  }
  return lines;
}

function captionOf({ reading, evaluation }: Scene): string | false {
  if (reading.hasMoreNodes) return 'This tree is large. Only its start is shown.';
  const needsActions = reading.snapshot.problems.length > 0 && 'mistakes' in evaluation && !evaluation.mistakes.length;
  return needsActions && 'The tree is made without the parser’s actions, and this input parses only with them.';
}

export function drawTree(scene: Scene): HTMLElement {
  const { reading, input, point } = scene;
  const tree = treeOf(reading.nodes, input);
  const closed = new Set<Node>();
  let lines = linesOf(tree, closed);
  const isOpen = (line: Line) => childrenOf(line).length > 0 && !closed.has(line.chain[0]);

  function toggle(index: number): void {
    const [node] = lines[index].chain;
    if (!closed.delete(node)) closed.add(node);
    lines = linesOf(tree, closed);
    rows.select(index);
  }

  function draw(index: number): HTMLElement {
    const line = lines[index];
    const last = line.chain[line.chain.length - 1];
    const isParent = childrenOf(line).length > 0;
    const guides = html('span', { class: 'guides' });
    guides.style.setProperty('--level', `${Math.min(line.level - 1, MAX_INDENT)}`);
    const twisty = html('span', { class: 'twisty' });
    if (isParent) twisty.onclick = () => toggle(index);
    return html(
      'div',
      { 'aria-level': line.level, 'aria-expanded': isParent && `${isOpen(line)}` },
      guides,
      twisty,
      html('span', { class: 'chain' }, separated(line.chain.map(drawName), ' › ')),
      ' ',
      html('span', { class: last.children ? 'covered quiet' : 'covered' }, excerptOf(last, input)),
    );
  }

  const rows = new Rows({
    id: 'tree',
    role: 'tree',
    label: 'Parse tree',
    count: () => lines.length,
    draw,
    onSelect: (index) => point(lines[index].chain[0].range),
  });
  rows.element.addEventListener('keydown', (event) => {
    const { selected } = rows;
    const line = lines[selected];
    if (!line || (event.key !== 'ArrowLeft' && event.key !== 'ArrowRight')) return;
    event.preventDefault();
    if (event.key === 'ArrowLeft') {
      const parent = lines.findLastIndex(({ level }, index) => index < selected && level < line.level);
      if (isOpen(line)) toggle(selected);
      else if (parent >= 0) rows.select(parent);
    } else if (isOpen(line)) rows.select(selected + 1);
    else if (childrenOf(line).length > 0) toggle(selected);
  });
  return withCaption(captionOf(scene), rows.element);
}
