import { quoteName } from '../language/name.ts';
import type { Policy } from '../language/policy.ts';
import { createModelDriver } from '../scenario/model-driver.ts';
import { findFailure, runScenario, type ScenarioResult } from '../scenario/run-scenario.ts';
import type { Scenario } from '../scenario/scenario.ts';
import { writeStep } from '../scenario/write-step.ts';
import type { Problem } from './text-service.ts';

/** Runs scenarios on the lifecycle model. */
export function testScenarios(policy: Policy, scenarios: readonly Scenario[]): Promise<ScenarioResult[]> {
  const driver = createModelDriver(policy);
  return Promise.all(scenarios.map((scenario) => runScenario(policy, scenario, driver)));
}

/** The step that a scenario fails at, as a problem in the scenarios' text. */
export function blameStep(policy: Policy, result: ScenarioResult): Omit<Problem, 'related'> | undefined {
  const failure = findFailure(result);
  if (!failure) return undefined;
  const { step, note } = failure;
  const message = `${quoteName(result.scenario.name)} fails at \`${writeStep(policy, step)}\`. ${note}`;
  return { ...step.range, severity: 'error', code: 'failed-step', message };
}
