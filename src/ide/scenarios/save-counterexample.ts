import { appendScenario } from '../../scenario/append-scenario.ts';
import { writeBrokenAssertion, writeCounterexample } from '../../scenario/write-counterexample.ts';
import { updateProject, useProject } from '../projects/project-store.ts';
import { setView } from '../projects/view-store.ts';
import type { Fault } from './save-counterexample-button.tsx';
import { useScenarioCursor } from './scenario-cursor-store.ts';

export function saveCounterexample(fault: Fault): void {
  saveScenario(
    'broken' in fault
      ? writeBrokenAssertion(fault.policy, fault.broken.assertion, fault.broken.trace)
      : writeCounterexample(fault.policy, fault.counterexample),
  );
}

/** Adds a scenario to those of the open project, and shows it in the Test step. */
export function saveScenario(scenario: string): void {
  const { id, scenarios } = useProject.getState();
  const { text, from } = appendScenario(scenarios, scenario);
  updateProject({ scenarios: text });
  useScenarioCursor.setState({ project: id, offset: text.indexOf('\nscenario', from) + 1 });
  setView({ step: 'test' });
}
