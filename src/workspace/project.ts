import type { DeploymentRecord } from '../chain/deployment-record.ts';

/** A BPMN file kept with a project. */
export interface ModelFile {
  readonly name: string;
  readonly xml: string;
}

/** The user's answer to which process a call activity calls. */
export interface ModelLink {
  readonly activity: string;
  readonly process: string;
}

export interface Project {
  readonly id: string;
  readonly name: string;
  readonly policy: string;
  readonly scenarios: string;
  readonly deployments: readonly DeploymentRecord[];
  readonly models: readonly ModelFile[];
  readonly modelLinks: readonly ModelLink[];
}
