import type { Policy } from '../../language/policy.ts';
import { appendScenario } from '../../scenario/append-scenario.ts';
import { writeCounterexample } from '../../scenario/write-counterexample.ts';
import type { Counterexample } from '../../verifier/verdict.ts';
import { updateProject, useProject } from '../projects/project-store.ts';
import { setView } from '../projects/view-store.ts';
import { useScenarioCursor } from './scenario-cursor-store.ts';

/** Adds the counterexample to the open project's scenarios, and shows it in the Test step. */
export function saveCounterexample(policy: Policy, counterexample: Counterexample): void {
  const { id, scenarios } = useProject.getState();
  const { text, from } = appendScenario(scenarios, writeCounterexample(policy, counterexample));
  updateProject({ scenarios: text });
  useScenarioCursor.setState({ project: id, offset: text.indexOf('\nscenario', from) + 1 });
  setView({ step: 'test' });
}
