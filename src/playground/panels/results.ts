import type { Catalogue } from '../../report/page/catalogue';
import { html, replaceContent } from '../../report/page/dom';
import { lazyList } from '../../report/page/lazy';
import { drawRule } from '../../report/page/rule';
import type { Scene } from './scene';
import { drawStepper } from './stepper';
import { drawTokens } from './tokens';
import { drawTree } from './tree';
import { drawValue } from './value';

/** A parse, or else the reason why there is none. */
export type Result = Scene | { notice: string; catalogue?: Catalogue };

type Draw = (result: Result) => HTMLElement;

const ofScene =
  (draw: (scene: Scene) => HTMLElement): Draw =>
  (result) =>
    'notice' in result ? html('p', { class: 'empty' }, result.notice) : draw(result);

function drawDiagrams(result: Result): HTMLElement {
  const { catalogue } = result;
  if (!catalogue) return html('p', { class: 'empty' }, 'notice' in result && result.notice);
  const list = lazyList(catalogue.data.rules, (rule) => drawRule(rule, catalogue));
  return html('div', { id: 'diagrams', role: 'group', 'aria-label': 'Diagrams', tabindex: 0 }, list);
}

const PANELS: [title: string, draw: Draw][] = [
  ['Value', ofScene(drawValue)],
  ['Tokens', ofScene(drawTokens)],
  ['Tree', ofScene(drawTree)],
  ['Steps', ofScene(drawStepper)],
  ['Diagrams', drawDiagrams],
];

/** The tabs below the input, after the ARIA tabs pattern. A panel is drawn when it is first shown. */
export class Results {
  private readonly tabs = PANELS.map(([title], index) =>
    html('button', { type: 'button', role: 'tab', id: `tab-${index}`, 'aria-controls': 'panel' }, title),
  );
  private drawn: HTMLElement[] = [];
  private current = 0;
  private result: Result = { notice: '' };

  constructor(
    list: HTMLElement,
    private readonly panel: HTMLElement,
  ) {
    replaceContent(list, this.tabs);
    for (const [index, tab] of this.tabs.entries()) tab.onclick = () => this.select(index);
    list.onkeydown = (event) => {
      const targets = { ArrowRight: this.current + 1, ArrowLeft: this.current - 1, Home: 0, End: -1 };
      if (!Object.hasOwn(targets, event.key)) return;
      event.preventDefault();
      this.select((targets[event.key as keyof typeof targets] + PANELS.length) % PANELS.length);
      this.tabs[this.current].focus();
    };
  }

  show(result: Result): void {
    this.result = result;
    this.drawn = [];
    this.select(this.current);
  }

  private select(index: number): void {
    this.current = index;
    for (const [each, tab] of this.tabs.entries()) {
      tab.setAttribute('aria-selected', `${each === index}`);
      tab.tabIndex = each === index ? 0 : -1;
    }
    if ('point' in this.result) this.result.point(undefined);
    this.panel.setAttribute('aria-labelledby', this.tabs[index].id);
    this.drawn[index] ??= PANELS[index][1](this.result);
    replaceContent(this.panel, this.drawn[index]);
  }
}
