import { indentOnInput, indentService, syntaxTree } from '@codemirror/language';
import { linter } from '@codemirror/lint';
import { EditorState, type Extension } from '@codemirror/state';
import { EditorView, placeholder } from '@codemirror/view';
import { commandKeys } from '../editor/commands.ts';
import { leadsOn } from '../editor/completion.ts';
import { defineLanguage } from '../editor/define-language.ts';
import { serveText } from '../editor/editor-service.ts';
import { features } from '../editor/features.ts';
import { showDiagnostics } from '../editor/show-diagnostics.ts';
import { useProject } from '../projects/project-store.ts';
import { useScenarioCursor } from './scenario-cursor-store.ts';
import { serveScenariosOnce } from './serve-scenarios-once.ts';
import { showRun, stepMarks } from './step-marks.ts';

const indentSteps = indentService.of((context, offset) => {
  if (/^\s*\}/.test(context.textAfterPos(offset))) return 0;
  const scenario = syntaxTree(context.state).topNode.childBefore(offset);
  const open = scenario?.getChild('Body')?.getChild('OpenBrace');
  const close = scenario?.getChild('Body')?.getChild('CloseBrace');
  return open && open.to <= offset && (!close || offset <= close.from) ? context.unit : 0;
});

export const scenarioExtensions: Extension = [
  defineLanguage('scenarios', (text) => serveScenariosOnce(text).tree),
  indentSteps,
  indentOnInput(),
  EditorState.languageData.of(() => [{ indentOnInput: /^\s*\}$/ }]),
  serveText.of(serveScenariosOnce),
  leadsOn.of(true),
  commandKeys,
  features,
  showDiagnostics((text) => serveScenariosOnce(text).diagnostics),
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
