import { historyField, isolateHistory } from '@codemirror/commands';
import { Annotation, EditorState, type Extension, type TransactionSpec } from '@codemirror/state';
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

/** The last editor with a `resumes` that has left the page. */
let left: { readonly resumes: string; readonly state: EditorState } | undefined;

interface CodeEditorProps {
  /** The accessible name. */
  readonly label: string;
  /** A change that did not come from the editor is one undo step. Give a new `key` to start a new history. */
  readonly text: string;
  /** Without it, the text is read-only. */
  readonly onChange?: (text: string) => void;
  /** The language and its features. They are read once, when the editor is made. */
  readonly extensions?: Extension;
  /** Names the document, so that its undo history outlasts a visit to another step. */
  readonly resumes?: string;
  readonly ref?: Ref<EditorView | undefined>;
}

/** CodeMirror in the app's colours. It fills a flex column, and Tab moves on from it. */
export function CodeEditor({ label, text, onChange, extensions = [], resumes, ref }: CodeEditorProps): ReactElement {
  const parent = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<EditorView>();
  useImperativeHandle(ref, () => view, [view]);

  const report = useEffectEvent((changed: string) => onChange?.(changed));
  const createState = useEffectEvent(() => {
    const before = left?.resumes === resumes ? left?.state : undefined;
    const state = EditorState.create({
      doc: before?.doc ?? text,
      extensions: [
        before ? historyField.init(() => before.field(historyField)) : [],
        extensions,
        onChange ? editing : EditorState.readOnly.of(true),
        reading,
        EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
        EditorView.updateListener.of(({ transactions, state }) => {
          if (transactions.some((each) => each.docChanged && !each.annotation(fromOutside)))
            report(state.doc.toString());
        }),
      ],
    });
    const change = changeTo(state, text);
    return change ? state.update(change).state : state;
  });
  const leave = useEffectEvent((state: EditorState) => {
    if (resumes) left = { resumes, state };
  });

  useLayoutEffect(() => {
    const made = new EditorView({ state: createState(), parent: parent.current ?? undefined });
    setView(made);
    return () => {
      leave(made.state);
      made.destroy();
    };
  }, []);

  useLayoutEffect(() => {
    const change = view && changeTo(view.state, text);
    if (change) view.dispatch(change);
  }, [view, text]);

  return <div ref={parent} className="code-editor" />;
}

function changeTo({ doc }: EditorState, text: string): TransactionSpec | undefined {
  const [shown, wanted] = [doc.toString(), toEditorText(text)];
  if (shown === wanted) return undefined;
  return { changes: findEdit(shown, wanted), annotations: [fromOutside.of(true), isolateHistory.of('full')] };
}
