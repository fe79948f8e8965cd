import { printable } from '../../render';

export type Child = Node | string | number | false | undefined | Child[];
type Attributes = Record<string, string | number | false | undefined>;

/** Strings become text nodes. No page ever parses markup, so text from a grammar stays text. */
function nodesOf(child: Child): (Node | string)[] {
  if (Array.isArray(child)) return child.flatMap(nodesOf);
  if (child === false || child === undefined) return [];
  return [child instanceof Node ? child : printable(`${child}`)];
}

export function replaceContent(parent: Element, ...children: Child[]): void {
  parent.replaceChildren();
  for (const node of nodesOf(children)) parent.append(node);
}

function filled<T extends Element>(element: T, attributes: Attributes, children: Child[]): T {
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false && value !== undefined) element.setAttribute(name, `${value}`);
  }
  replaceContent(element, children);
  return element;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return filled(document.createElement(tag), attributes, children);
}

export function svg(tag: keyof SVGElementTagNameMap, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  return filled(document.createElementNS('http://www.w3.org/2000/svg', tag), attributes, children);
}

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function separated(children: Child[], separator = ' '): Child[] {
  return children.map((child, index) => (index ? [separator, child] : child));
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}

let ruler: CanvasRenderingContext2D | undefined;

/** The width of a label in a drawing. */
export function labelWidth(text: string): number {
  if (!ruler) {
    ruler = html('canvas').getContext('2d') as CanvasRenderingContext2D;
    ruler.font = getComputedStyle(document.documentElement).getPropertyValue('--label-font');
  }
  return Math.ceil(ruler.measureText(text).width);
}
