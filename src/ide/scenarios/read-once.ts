import type { Policy } from '../../language/policy.ts';
import { readScenarios, type ScenarioReading } from '../../scenario/read-scenarios.ts';
import { useReading } from '../editor/reading-store.ts';

let latest: { text: string; policy: Policy | undefined; reading: ScenarioReading } | undefined;

/** Scenarios against the open policy. Colours, underlines and the run all ask here, so that a text is parsed once. */
export function readOnce(text: string): ScenarioReading {
  const { policy } = useReading.getState();
  if (latest?.text !== text || latest.policy !== policy) {
    latest = { text, policy, reading: readScenarios(text, policy) };
  }
  return latest.reading;
}
