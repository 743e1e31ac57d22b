import type { PolicyService } from '../../service/serve-policy.ts';
import { type ScenarioService, serveScenarios } from '../../service/serve-scenarios.ts';
import { servePolicyOnce } from '../editor/editor-service.ts';

let latest: { policy: PolicyService; service: ScenarioService } | undefined;

/** Scenarios against the open policy. Colours, underlines and the run all ask here, so that a text is parsed once. */
export function serveScenariosOnce(text: string): ScenarioService {
  const policy = servePolicyOnce();
  if (latest?.service.text !== text || latest.policy !== policy)
    latest = { policy, service: serveScenarios(text, policy) };
  return latest.service;
}
