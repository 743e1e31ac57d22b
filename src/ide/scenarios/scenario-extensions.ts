import { indentOnInput, indentService, syntaxTree } from '@codemirror/language';
import { linter } from '@codemirror/lint';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, placeholder } from '@codemirror/view';
import { defineLanguage } from '../editor/define-language.ts';
import { showDiagnostics } from '../editor/show-diagnostics.ts';
import { useProject } from '../projects/project-store.ts';
import { readOnce } from './read-once.ts';
import { scenarioCompletion } from './scenario-completion.ts';
import { useScenarioCursor } from './scenario-cursor-store.ts';
import { showRun, stepMarks } from './step-marks.ts';

const indentSteps = indentService.of((context, offset) => {
  if (/^\s*\}/.test(context.textAfterPos(offset))) return 0;
  const scenario = syntaxTree(context.state).topNode.childBefore(offset);
  const open = scenario?.getChild('Body')?.getChild('OpenBrace');
  const close = scenario?.getChild('Body')?.getChild('CloseBrace');
  return open && open.to <= offset && (!close || offset <= close.from) ? context.unit : 0;
});

export const scenarioExtensions: Extension = [
  defineLanguage('scenarios', (text) => readOnce(text).tree),
  indentSteps,
  indentOnInput(),
  EditorState.languageData.of(() => [{ indentOnInput: /^\s*\}$/ }]),
  scenarioCompletion,
  showDiagnostics((text) => readOnce(text).diagnostics),
  // A change to the policy can make or mend an error here.
  linter(null, {
    needsRefresh: ({ transactions }) => transactions.some(({ effects }) => effects.some((each) => each.is(showRun))),
  }),
  stepMarks,
  placeholder('scenario "A name" {\n  alice creates the case;\n  …\n}'),
  EditorView.updateListener.of(({ selectionSet, docChanged, state }) => {
    if (!selectionSet && !docChanged) return;
    useScenarioCursor.setState({ project: useProject.getState().id, offset: state.selection.main.head });
  }),
];
