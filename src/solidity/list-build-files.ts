import type { Policy } from '../language/policy.ts';
import type { Artifact } from './artifact.ts';
import { generateSources } from './generate-sources.ts';
import { writeStandardInput } from './standard-input.ts';

export function writeJson(value: unknown): string {
  return `${JSON.stringify(value, null, 2)}\n`;
}

/** Everything that a compilation gives, as text by file name. */
export function listBuildFiles(policy: Policy, artifact: Artifact): Record<string, string> {
  const sources = generateSources(policy);
  return {
    ...sources,
    'standard-input.json': writeStandardInput(sources, artifact.evmVersion),
    'abi.json': writeJson(artifact.abi),
    'artifact.json': writeJson(artifact),
  };
}
