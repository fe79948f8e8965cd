import { type Child, html, replaceContent } from '../../report/page/dom';
import { drawItems } from '../../report/page/state';
import { type Stack, type Step, topOf } from '../replay';
import { Rows } from './rows';
import { drawName, excerptOf, type Scene, withLimitNoted } from './scene';

const MAX_ENTRIES_SHOWN = 40;

function describe({ action, made }: Step, { catalogue, trace }: Scene): [verb: string, object: Child] {
  switch (action?.kind) {
    case 'shift':
      return ['shift', [made && drawName(made), html('span', { class: 'quiet' }, ` → ${action.state}`)]];
    case 'reduce':
      return ['reduce', catalogue.productionText(action.production)];
    case 'pop':
      return ['error', `back to state ${action.state}`];
    default:
      if (trace.isCutShort) return ['…', 'the parse goes on'];
      return trace.failure === undefined ? ['accept', ''] : ['error', trace.failure.split('\n')[0]];
  }
}

function drawAction(step: Step, scene: Scene): Child {
  const [verb, object] = describe(step, scene);
  return [html('b', { class: `verb ${verb}` }, verb), ' ', html('span', {}, object)];
}

/** The entries that the action takes off are marked. */
function drawStack({ stack, action }: Step): HTMLElement {
  const kept = action?.kind === 'pop' ? action.depth : stack.depth - (action?.kind === 'reduce' ? action.length : 0);
  const drawEntry = ({ node, state, depth }: Stack) =>
    html('li', { class: depth > kept && 'taken' }, node && [drawName(node), ' '], html('small', {}, state));
  const hidden = stack.depth + 1 - MAX_ENTRIES_SHOWN;
  const entries = topOf(stack, MAX_ENTRIES_SHOWN).map(drawEntry);
  return html('ol', { id: 'stack', 'aria-label': 'Stack' }, hidden > 0 && html('li', {}, `${hidden} more`), entries);
}

function drawStep(step: Step, scene: Scene): Child {
  const { catalogue, input } = scene;
  const { stack, lookahead } = step;
  const part = (title: string, content: Child) => [html('h3', {}, title), html('div', {}, content)];
  return [
    part('Stack', drawStack(step)),
    part('Lookahead', lookahead ? [drawName(lookahead), ' ', excerptOf(lookahead, input)] : 'not read yet'),
    part('Action', html('div', { id: 'action' }, drawAction(step, scene))),
    part(`State ${stack.state}`, drawItems(catalogue.kernelOf(stack.state), catalogue)),
  ];
}

export function drawStepper(scene: Scene): HTMLElement {
  const { steps, point } = scene;
  const detail = html('div', { id: 'step', role: 'group', 'aria-label': 'The step', tabindex: 0 });
  const slider = html('input', { type: 'range', min: 0, max: steps.length - 1, value: 0, 'aria-label': 'Step' });
  const counter = html('output', { class: 'quiet' });
  const show = (index: number) => {
    const step = steps[index];
    slider.value = `${index}`;
    counter.value = `${index + 1} of ${steps.length}`;
    replaceContent(detail, drawStep(step, scene));
    point((step.made ?? step.lookahead)?.range);
  };
  const rows = new Rows({
    id: 'steps',
    role: 'listbox',
    label: 'Steps',
    count: () => steps.length,
    draw: (index) => html('div', {}, drawAction(steps[index], scene)),
    onSelect: show,
  });
  const button = (label: string, by: number) =>
    Object.assign(html('button', { type: 'button' }, label), { onclick: () => rows.select(rows.selected + by) });
  slider.oninput = () => rows.select(slider.valueAsNumber);
  rows.select(0);
  const controls = html('div', { class: 'bar' }, button('Back', -1), button('Next', 1), slider, counter);
  return withLimitNoted(scene, html('div', { class: 'stepper' }, controls, rows.element, detail));
}
