import type { Policy } from '../../language/policy.ts';
import { createModelDriver } from '../model-driver.ts';
import { readScenarios } from '../read-scenarios.ts';
import { runScenario, type ScenarioResult } from '../run-scenario.ts';

/** Runs every scenario of a text, and throws if it has an error or a warning. */
export async function runText(
  policy: Policy,
  text: string,
  driver = createModelDriver(policy),
): Promise<ScenarioResult[]> {
  const { scenarios, diagnostics } = readScenarios(text, policy);
  if (diagnostics[0]) throw new Error(`Line ${diagnostics[0].line}: ${diagnostics[0].message}\n${text}`);
  const results: ScenarioResult[] = [];
  for (const scenario of scenarios) results.push(await runScenario(policy, scenario, driver));
  return results;
}
