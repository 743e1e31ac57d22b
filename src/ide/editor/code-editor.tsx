import { historyField, isolateHistory } from '@codemirror/commands';
import {
  Annotation,
  EditorState,
  type Extension,
  type Text,
  Transaction,
  type TransactionSpec,
} from '@codemirror/state';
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

const MOST_KEPT = 100;

/** What is kept of the editors with a `resumes` that have left the page, the longest gone first. */
const left = new Map<string, { readonly doc: Text; readonly history: unknown }>();

interface CodeEditorProps {
  /** The accessible name. */
  readonly label: string;
  /** Give a new `key` for another document. */
  readonly text: string;
  /** Without it, the text is read-only. */
  readonly onChange?: (text: string) => void;
  /** Whether this tab wrote `text`. Its change from outside the editor is one undo step; another tab's is none. */
  readonly isOwn?: boolean;
  /** The language and its features. They are read once, when the editor is made. */
  readonly extensions?: Extension;
  /** Names the document, so that its undo history outlasts a visit to another step or project. */
  readonly resumes?: string;
  readonly ref?: Ref<EditorView | undefined>;
}

/** CodeMirror in the app's colours. It fills a flex column, and Tab moves on from it. */
export function CodeEditor({
  label,
  text,
  onChange,
  isOwn,
  extensions = [],
  resumes,
  ref,
}: CodeEditorProps): ReactElement {
  const parent = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<EditorView>();
  useImperativeHandle(ref, () => view, [view]);

  const report = useEffectEvent((changed: string) => onChange?.(changed));
  const createState = useEffectEvent(() => {
    const before = left.get(resumes ?? '');
    const state = EditorState.create({
      doc: before?.doc ?? text,
      extensions: [
        before ? historyField.init(() => before.history) : [],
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
    const change = changeTo(state, text, isOwn);
    return change ? state.update(change).state : state;
  });
  const leave = useEffectEvent((state: EditorState) => {
    if (!resumes) return;
    left.delete(resumes);
    left.set(resumes, { doc: state.doc, history: state.field(historyField) });
    for (const oldest of [...left.keys()].slice(0, -MOST_KEPT)) left.delete(oldest);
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
    const change = view && changeTo(view.state, text, isOwn);
    if (change) view.dispatch(change);
  }, [view, text, isOwn]);

  return <div ref={parent} className="code-editor" />;
}

function changeTo({ doc }: EditorState, text: string, isUndoable = false): TransactionSpec | undefined {
  const [shown, wanted] = [doc.toString(), toEditorText(text)];
  if (shown === wanted) return undefined;
  const undoing = isUndoable ? isolateHistory.of('full') : Transaction.addToHistory.of(false);
  return { changes: findEdit(shown, wanted), annotations: [fromOutside.of(true), undoing] };
}
