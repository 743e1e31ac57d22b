import { linter, nextDiagnostic, previousDiagnostic } from '@codemirror/lint';
import type { Extension } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import type { Finding } from '../../language/diagnostic.ts';
import { dispatchEdits } from './dispatch-edits.ts';
import { focusEditor } from './select-range.ts';

/** Underlines what `read` finds in the text, with its message and fixes on hover. F8 goes to the next. */
export function showDiagnostics(read: (text: string) => readonly Finding[]): Extension {
  return [
    linter(
      ({ state: { doc } }) =>
        read(doc.toString()).map(({ from, to, severity, message, fixes = [] }) => ({
          from,
          to,
          severity,
          message,
          renderMessage: () => renderMessage(message),
          actions: fixes.map(({ title, edits }) => ({
            name: title,
            apply(view): void {
              // The edits count in the text that was read.
              if (view.state.doc.eq(doc)) dispatchEdits(view, edits);
              focusEditor(view);
            },
          })),
        })),
      { delay: 200 },
    ),
    keymap.of([{ key: 'F8', run: nextDiagnostic, shift: previousDiagnostic }]),
  ];
}

/** A message with what it has between backticks set as code. */
function renderMessage(message: string): HTMLElement {
  const element = document.createElement('span');
  for (const [index, part] of message.split('`').entries()) {
    element.append(index % 2 === 0 ? part : Object.assign(document.createElement('code'), { textContent: part }));
  }
  return element;
}
