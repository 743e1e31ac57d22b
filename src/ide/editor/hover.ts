import type { Extension } from '@codemirror/state';
import { activateHover, EditorView, hoverTooltip } from '@codemirror/view';
import { toast } from 'sonner';
import type { Description } from '../../language/assist/describe-at.ts';
import { serviceOf } from './editor-service.ts';
import './hover.css';

/** A browser passes a tap off as a resting pointer, but it only places the cursor, and asks for no card. */
let isTapped = false;

function notePointer({ pointerType }: PointerEvent): void {
  isTapped = pointerType === 'touch';
}

const card = hoverTooltip(
  ({ state }, offset) => {
    const description = !isTapped && serviceOf(state).describe(offset);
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
  const element = title
    ? make('div', make('code', title), make('p', summary), make('dl', ...rows))
    : make('p', summary);
  return Object.assign(element, { className: 'hover-card', role: 'tooltip' });
}

/** Shows, and reads out, what the pointer would show at the cursor. */
export function explainAtCursor(view: EditorView): boolean {
  const { head } = view.state.selection.main;
  const description = serviceOf(view.state).describe(head);
  if (!description) {
    toast('Put the cursor on a role, or in a statement that has no error.');
    return true;
  }
  const { title = '', summary, facts } = description;
  const spoken = [title, summary, ...facts.map(({ label, lines }) => `${label}: ${lines.join('; ')}.`)];
  view.dispatch({ effects: EditorView.announce.of(spoken.join(' ')) });
  isTapped = false;
  activateHover(view, head, 1, { tooltip: card, until: ({ docChanged, selection }) => docChanged || !!selection });
  return true;
}

export const hover: Extension = [
  card,
  EditorView.domEventObservers({
    pointerdown: notePointer,
    pointermove: notePointer,
  }),
];
