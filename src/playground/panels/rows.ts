import { html, replaceContent } from '../../report/page/dom';

/** In pixels, as in playground.css. */
const ROW_HEIGHT = 22;
const SPARE_ROWS = 10;

interface RowsOptions {
  id: string;
  role: 'listbox' | 'tree';
  label: string;
  count(): number;
  draw(index: number): HTMLElement;
  onSelect(index: number): void;
}

/** A list with one selected row and one tab stop. It draws only the rows in view, so it can have very many. */
export class Rows {
  readonly element: HTMLElement;
  selected = -1;
  private readonly content = html('div', { role: 'presentation' });

  constructor(private readonly options: RowsOptions) {
    const { id, role, label } = options;
    this.element = html('div', { id, role, class: 'rows', tabindex: 0, 'aria-label': label }, this.content);
    this.element.addEventListener('scroll', () => this.draw());
    this.element.addEventListener('keydown', (event) => this.move(event));
    this.element.addEventListener('click', ({ target }) => {
      const index = (target as Element).closest<HTMLElement>('.row')?.dataset.index;
      if (index !== undefined) this.select(Number(index));
    });
    new ResizeObserver(() => this.draw()).observe(this.element);
  }

  select(wanted: number): void {
    const { element, options } = this;
    if (options.count() === 0) return;
    this.selected = Math.max(0, Math.min(wanted, options.count() - 1));
    const top = this.selected * ROW_HEIGHT;
    element.scrollTop = Math.min(top, Math.max(element.scrollTop, top + ROW_HEIGHT - element.clientHeight));
    this.draw();
    options.onSelect(this.selected);
  }

  private draw(): void {
    const { element, content, options } = this;
    const count = options.count();
    content.style.height = `${count * ROW_HEIGHT}px`;
    const from = Math.max(Math.floor(element.scrollTop / ROW_HEIGHT) - SPARE_ROWS, 0);
    const to = Math.min(from + Math.ceil(element.clientHeight / ROW_HEIGHT) + 2 * SPARE_ROWS, count);
    content.style.paddingTop = `${from * ROW_HEIGHT}px`;
    replaceContent(
      content,
      Array.from({ length: to - from }, (_, offset) => this.row(from + offset)),
    );
    const isDrawn = this.selected >= from && this.selected < to;
    element.setAttribute('aria-activedescendant', isDrawn ? `${options.id}-${this.selected}` : '');
  }

  private row(index: number): HTMLElement {
    const { id, role, draw } = this.options;
    const row = draw(index);
    row.id = `${id}-${index}`;
    row.classList.add('row');
    row.dataset.index = `${index}`;
    row.setAttribute('role', role === 'tree' ? 'treeitem' : 'option');
    row.setAttribute('aria-selected', `${index === this.selected}`);
    return row;
  }

  private move(event: KeyboardEvent): void {
    const page = Math.floor(this.element.clientHeight / ROW_HEIGHT);
    const moves = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, End: Infinity, Home: -Infinity };
    if (!Object.hasOwn(moves, event.key)) return;
    event.preventDefault();
    this.select(this.selected + moves[event.key as keyof typeof moves]);
  }
}
