import { type Extension, StateEffect, StateField } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, ViewPlugin } from '@codemirror/view';
import { useBlame, useCursor, useReveal } from './editor-bridge.ts';
import { selectRange } from './select-range.ts';

const blameChanged = StateEffect.define();

function markBlame(text: string): DecorationSet {
  const blame = useBlame.getState();
  const problems = blame.text === text ? blame.problems : [];
  return Decoration.set(
    problems
      .filter(({ severity, from, to }) => severity === 'error' && from < to && to <= text.length)
      .map(({ from, to, message }) =>
        Decoration.mark({ class: 'cm-blamed', attributes: { title: message.replaceAll('`', '') } }).range(from, to),
      ),
    true,
  );
}

const blameMarks = StateField.define<DecorationSet>({
  create: (state) => markBlame(state.doc.toString()),
  update: (marks, { docChanged, effects, newDoc }) =>
    docChanged || effects.some((effect) => effect.is(blameChanged)) ? markBlame(newDoc.toString()) : marks,
  provide: (field) => EditorView.outerDecorations.from(field),
});

const listener = ViewPlugin.define((view) => {
  let open = true;
  // A request may be made while the editor is in the middle of an update, when it can take no other.
  const soon = (act: () => void): void => queueMicrotask(() => open && act());
  const stops = [
    useBlame.subscribe(() => soon(() => view.dispatch({ effects: blameChanged.of(null) }))),
    useReveal.subscribe(({ range, focus }) => range && soon(() => selectRange(view, range, focus))),
  ];
  soon(() => publishCursor(view));
  return {
    destroy(): void {
      open = false;
      for (const stop of stops) stop();
    },
  };
});

function publishCursor({ state }: EditorView): void {
  const offset = state.selection.main.head;
  if (offset !== useCursor.getState().offset) useCursor.setState({ offset });
}

/** The editor's end of the bridge. */
export const connectBridge: Extension = [
  blameMarks,
  listener,
  EditorView.updateListener.of(({ view }) => publishCursor(view)),
];
