import { invertedEffects, isolateHistory } from '@codemirror/commands';
import { type Extension, StateEffect, type Transaction } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { toast } from 'sonner';
import { create } from 'zustand';
import { analyzePolicy } from '../../language/analyze-policy.ts';
import { applyEdits, type TextEdit } from '../../language/diagnostic.ts';
import { servePolicy } from '../../service/serve-policy.ts';
import { locateRenaming } from '../../service/text-service.ts';
import { updateProject, useProject } from '../projects/project-store.ts';
import { servePolicyOnce, serviceOf } from './editor-service.ts';

/** While the dialog is open, where the name stands that is being changed. With no `view`, that is in the policy. */
export const useRenaming = create<{ readonly view?: EditorView; readonly offset?: number }>(() => ({}));

const renamed = StateEffect.define();

export function startRenaming(view: EditorView): boolean {
  const service = serviceOf(view.state);
  const { in: home, value: offset } = locateRenaming(servePolicyOnce(), service, view.state.selection.main.head);
  const refusal = home.refuseRenaming(offset);
  if (refusal) toast(refusal);
  else useRenaming.setState({ view: home === service ? view : undefined, offset });
  return true;
}

export function stopRenaming(): void {
  useRenaming.setState({}, true);
}

export function dispatchRenaming(view: EditorView, edits: readonly TextEdit[]): void {
  view.dispatch({ changes: edits, effects: renamed.of(null), annotations: isolateHistory.of('full') });
}

function isRenaming({ effects }: Transaction): boolean {
  return effects.some((effect) => effect.is(renamed));
}

async function updateScenarios({ startState, state }: Transaction): Promise<void> {
  const { id } = useProject.getState();
  const { serveScenarios } = await import('../../service/serve-scenarios.ts');
  const project = useProject.getState();
  if (project.id !== id) return;
  const before = servePolicy(analyzePolicy(startState.doc.toString()));
  const edits = serveScenarios(project.scenarios, before).follow(analyzePolicy(state.doc.toString()).draft);
  const scenarios = applyEdits(project.scenarios, edits);
  if (scenarios !== project.scenarios) updateProject({ scenarios });
}

/** The project's scenarios follow a renaming, and follow it back when it is undone. */
export const scenariosFollowRenaming: Extension = [
  invertedEffects.of((transaction) => (isRenaming(transaction) ? [renamed.of(null)] : [])),
  EditorView.updateListener.of(({ transactions }) => {
    for (const transaction of transactions.filter(isRenaming)) {
      updateScenarios(transaction).catch(() =>
        toast.error('The scenarios could not be updated. They keep the old name.'),
      );
    }
  }),
];
