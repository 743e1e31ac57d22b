import type { Extension } from '@codemirror/state';
import {
  activateHover,
  closeHoverTooltips,
  EditorView,
  hasHoverTooltips,
  hoverTooltip,
  keymap,
} from '@codemirror/view';
import { toast } from 'sonner';
import { type Description, describeAt } from '../../language/assist/describe-at.ts';
import { analyzeState } from './analyze-state.ts';
import './policy-hover.css';

const hover = hoverTooltip(
  ({ state }, offset) => {
    const description = describeAt(analyzeState(state), offset);
    if (!description) return null;
    return { pos: description.from, end: description.to, create: () => ({ dom: render(description) }) };
  },
  { hideOnChange: true },
);

function make(tag: string, ...children: (string | Node)[]): HTMLElement {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

function render({ title, summary, facts }: Description): HTMLElement {
  const rows = facts.flatMap(({ label, lines }) => [make('dt', label), ...lines.map((line) => make('dd', line))]);
  const card = title ? make('div', make('code', title), make('p', summary), make('dl', ...rows)) : make('p', summary);
  return Object.assign(card, { className: 'policy-hover', role: 'tooltip' });
}

/** Shows, and reads out, what the pointer would show at the cursor. */
export function explainAtCursor(view: EditorView): boolean {
  const { head } = view.state.selection.main;
  const description = describeAt(analyzeState(view.state), head);
  if (!description) {
    toast('Put the cursor on a role, or in a statement that has no error.');
    return true;
  }
  const { title = '', summary, facts } = description;
  const spoken = [title, summary, ...facts.map(({ label, lines }) => `${label}: ${lines.join('; ')}.`)];
  view.dispatch({ effects: EditorView.announce.of(spoken.join(' ')) });
  activateHover(view, head, 1, { tooltip: hover, until: ({ docChanged, selection }) => docChanged || !!selection });
  return true;
}

function closeHover(view: EditorView): boolean {
  if (!hasHoverTooltips(view.state)) return false;
  view.dispatch({ effects: closeHoverTooltips });
  return true;
}

export const policyHover: Extension = [hover, keymap.of([{ key: 'Escape', run: closeHover }])];
