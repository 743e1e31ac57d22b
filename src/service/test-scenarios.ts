import type { Policy } from '../language/policy.ts';
import { createModelDriver } from '../scenario/model-driver.ts';
import { findFailure, runScenario, type ScenarioResult } from '../scenario/run-scenario.ts';
import type { Scenario } from '../scenario/scenario.ts';
import type { Problem } from './text-service.ts';

/** Runs scenarios on the lifecycle model. */
export function testScenarios(policy: Policy, scenarios: readonly Scenario[]): Promise<ScenarioResult[]> {
  const driver = createModelDriver(policy);
  return Promise.all(scenarios.map((scenario) => runScenario(policy, scenario, driver)));
}

/** The step that a scenario fails at, as a problem in the scenarios' text. */
export function blameStep(result: ScenarioResult): Problem | undefined {
  const failure = findFailure(result);
  return failure && { ...failure.step.range, severity: 'error', code: 'failed-step', message: failure.note };
}
