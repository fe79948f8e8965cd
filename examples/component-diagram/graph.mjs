// Turns a parsed diagram into a graph for ELK, which places the shapes and routes the links.

export const LINE_HEIGHT = 16;
export const INTERFACE_SIZE = 26;
const PORT_SIZE = 10;
/** Of a monospaced font at 13 pixels. */
const CHARACTER_WIDTH = 7.9;
const WIDE = /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Emoji_Presentation}]/gu;

/** ELK takes spacing from the node that holds the things spaced. */
const SPACING = {
  'elk.spacing.nodeNode': 30,
  'elk.spacing.edgeNode': 20,
  'elk.spacing.edgeLabel': 4,
  'elk.spacing.portPort': 22,
  'elk.spacing.nodeSelfLoop': 22,
  'elk.layered.spacing.nodeNodeBetweenLayers': 34,
  'elk.layered.spacing.edgeNodeBetweenLayers': 20,
};

const widthOf = (text) => Math.ceil([...text.replace(WIDE, '  ')].length * CHARACTER_WIDTH);
const labelsFor = (text) => (text ? [{ text, width: widthOf(text), height: LINE_HEIGHT }] : []);
const keyOf = ({ name, port }) => JSON.stringify([name, port]);
const shown = ({ name, port }) =>
  (port === undefined ? [name] : [name, port]).map((part) => JSON.stringify(part)).join('.');

function fail({ line }, problem) {
  throw new Error(`${line}: ${problem}`);
}

/** Links arrive on the left of the ball, where its socket is, and leave on the right. */
function interfaceNode({ name }, id) {
  const side = (which, x) => ({ id: `${id}.${which}`, x, y: INTERFACE_SIZE / 2, width: 0, height: 0 });
  return {
    id,
    type: 'interface',
    width: INTERFACE_SIZE,
    height: INTERFACE_SIZE,
    labels: labelsFor(name),
    ports: [side('in', 0), side('out', INTERFACE_SIZE)],
    layoutOptions: { 'elk.portConstraints': 'FIXED_POS', 'elk.nodeLabels.placement': 'OUTSIDE V_BOTTOM H_CENTER' },
  };
}

function boxNode({ type, name, stereotype }, id, ports) {
  const title = stereotype === undefined ? [name] : [`«${stereotype}»`, name];
  const width = Math.max(...title.map(widthOf)) + 56;
  const titleHeight = title.length * LINE_HEIGHT + 24;
  const layoutOptions = {
    ...SPACING,
    'elk.padding': `[top=${titleHeight},left=20,bottom=20,right=20]`,
    'elk.nodeSize.constraints': 'MINIMUM_SIZE PORTS',
    'elk.portConstraints': ports.length ? 'FIXED_SIDE' : 'FREE',
    'elk.nodeSize.minimum': `(${width},${titleHeight + 8})`,
  };
  return { id, type, title, ports, layoutOptions };
}

function portNode({ name }, id, ownerId) {
  const layoutOptions = { 'elk.port.side': 'EAST', 'elk.port.borderOffset': -PORT_SIZE / 2 };
  return { id, type: 'port', ownerId, width: PORT_SIZE, height: PORT_SIZE, labels: labelsFor(name), layoutOptions };
}

/** A node's id starts with that of its parent. `ends` gathers what links can name. */
function nodesOf(members, parentId, ends, links) {
  const declare = (declaration, end, node) => {
    if (ends.has(keyOf(end))) fail(declaration, `${shown(end)} is declared twice`);
    ends.set(keyOf(end), node);
    return node;
  };
  links.push(...members.filter(({ type }) => type === 'link'));
  return members
    .filter(({ type }) => type !== 'link')
    .map((member, index) => {
      const { name } = member;
      const id = `${parentId}/${index}`;
      if (member.type === 'interface') return declare(member, { name }, interfaceNode(member, id));
      const ports = member.ports.map((port, at) =>
        declare(port, { name, port: port.name }, portNode(port, `${id}:${at}`, id)),
      );
      const node = declare(member, { name }, boxNode(member, id, ports));
      return Object.assign(node, { children: nodesOf(member.members, id, ends, links) });
    });
}

/** A port through which a link goes inwards belongs on the left. */
function turnPorts(source, target) {
  const isInside = (end, port) => end.id.startsWith(`${port.ownerId}/`);
  if (source.type === 'port' && isInside(target, source)) source.layoutOptions['elk.port.side'] = 'WEST';
  if (target.type === 'port' && !isInside(source, target)) target.layoutOptions['elk.port.side'] = 'WEST';
}

function edgeOf(link, index, ends) {
  const { style, label } = link;
  const [from, to] = [link.from, link.to].map(
    (end) => ends.get(keyOf(end)) ?? fail(link, `${shown(end)} is not declared`),
  );
  const needsInterface = style === 'provides' || style === 'requires';
  if (needsInterface && to.type !== 'interface') fail(link, `${shown(link.to)} is not an interface`);
  // The picture reads from those that require an interface to the one that provides it.
  const [source, target] = style === 'provides' ? [to, from] : [from, to];
  turnPorts(source, target);
  return {
    id: `link${index}`,
    style,
    sources: [source.type === 'interface' ? `${source.id}.out` : source.id],
    targets: [target.type === 'interface' ? `${target.id}.in` : target.id],
    labels: labelsFor(label),
  };
}

export function graphOf(members) {
  const ends = new Map();
  const links = [];
  const children = nodesOf(members, 'root', ends, links);
  const layoutOptions = {
    ...SPACING,
    'elk.algorithm': 'layered',
    'elk.direction': 'RIGHT',
    // All levels are laid out at once, so that a link can cross any number of them.
    'elk.hierarchyHandling': 'INCLUDE_CHILDREN',
    'elk.json.shapeCoords': 'ROOT',
    'elk.json.edgeCoords': 'ROOT',
  };
  return { id: 'root', layoutOptions, children, edges: links.map((link, index) => edgeOf(link, index, ends)) };
}
