import { isolateHistory } from '@codemirror/commands';
import { Annotation, EditorState, type Extension } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import {
  type ReactElement,
  type Ref,
  useEffectEvent,
  useImperativeHandle,
  useLayoutEffect,
  useRef,
  useState,
} from 'react';
import { findEdit } from '../../language/find-edit.ts';
import { editing, reading } from './base-extensions.ts';
import { toEditorText } from './editor-text.ts';
import './code-editor.css';

const fromOutside = Annotation.define<true>();

interface CodeEditorProps {
  /** The accessible name. */
  readonly label: string;
  /** A change that did not come from the editor is one undo step. Give a new `key` to start a new history. */
  readonly text: string;
  /** Without it, the text is read-only. */
  readonly onChange?: (text: string) => void;
  /** The language and its features. They are read once, when the editor is made. */
  readonly extensions?: Extension;
  readonly ref?: Ref<EditorView | undefined>;
}

/** CodeMirror in the app's colours. It fills a flex column, and Tab moves on from it. */
export function CodeEditor({ label, text, onChange, extensions = [], ref }: CodeEditorProps): ReactElement {
  const parent = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<EditorView>();
  useImperativeHandle(ref, () => view, [view]);

  const report = useEffectEvent((changed: string) => onChange?.(changed));
  const createState = useEffectEvent(() =>
    EditorState.create({
      doc: text,
      extensions: [
        extensions,
        onChange ? editing : EditorState.readOnly.of(true),
        reading,
        EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
        EditorView.updateListener.of(({ transactions, state }) => {
          if (transactions.some((each) => each.docChanged && !each.annotation(fromOutside)))
            report(state.doc.toString());
        }),
      ],
    }),
  );

  useLayoutEffect(() => {
    const made = new EditorView({ state: createState(), parent: parent.current ?? undefined });
    setView(made);
    return () => made.destroy();
  }, []);

  useLayoutEffect(() => {
    const shown = view?.state.doc.toString();
    const wanted = toEditorText(text);
    if (shown === undefined || shown === wanted) return;
    view?.dispatch({
      changes: findEdit(shown, wanted),
      annotations: [fromOutside.of(true), isolateHistory.of('full')],
    });
  }, [view, text]);

  return <div ref={parent} className="code-editor" />;
}
