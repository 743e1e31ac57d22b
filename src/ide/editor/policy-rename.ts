import { invertedEffects, isolateHistory } from '@codemirror/commands';
import { type Extension, StateEffect, type Transaction } from '@codemirror/state';
import { EditorView } from '@codemirror/view';
import { toast } from 'sonner';
import { create } from 'zustand';
import { analyzePolicy } from '../../language/analyze-policy.ts';
import { refuseRenaming } from '../../language/assist/rename-at.ts';
import { applyEdits, type TextEdit } from '../../language/diagnostic.ts';
import { updateProject, useProject } from '../projects/project-store.ts';
import { analyzeState } from './analyze-state.ts';

/** The place whose name is being changed, while the dialog is open. */
export const useRenaming = create<{ readonly offset?: number }>(() => ({}));

const renamed = StateEffect.define();

export function startRenaming({ state }: EditorView): boolean {
  const offset = state.selection.main.head;
  const refusal = refuseRenaming(analyzeState(state), offset);
  if (refusal) toast(refusal);
  else useRenaming.setState({ offset });
  return true;
}

export function stopRenaming(): void {
  useRenaming.setState({ offset: undefined });
}

export function dispatchRenaming(view: EditorView, edits: readonly TextEdit[]): void {
  view.dispatch({ changes: edits, effects: renamed.of(null), annotations: isolateHistory.of('full') });
}

function isRenaming({ effects }: Transaction): boolean {
  return effects.some((effect) => effect.is(renamed));
}

async function updateScenarios({ startState, state }: Transaction): Promise<void> {
  const { id } = useProject.getState();
  const { renameInScenarios } = await import('../../scenario/rename-in-scenarios.ts');
  const { readScenarios } = await import('../../scenario/read-scenarios.ts');
  const project = useProject.getState();
  if (project.id !== id) return;
  const before = analyzePolicy(startState.doc.toString()).draft;
  const scenarios = applyEdits(
    project.scenarios,
    renameInScenarios(readScenarios(project.scenarios, before).mentions, before, analyzeState(state).draft),
  );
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
