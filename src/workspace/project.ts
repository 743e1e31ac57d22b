import type { DeploymentRecord } from '../chain/deployment-record.ts';

/** A BPMN file kept with a project. */
export interface ModelFile {
  readonly name: string;
  readonly xml: string;
}

/** The user's answer to which process a call activity calls. */
interface ModelLink {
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

/** A project apart from where it is kept: what a file, a link or an example holds. */
export type ProjectContent = Omit<Project, 'id'>;

/** What opening something needs to give; the rest starts empty. */
export type ProjectDraft = Pick<Project, 'name' | 'policy'> & Partial<ProjectContent>;

export function completeDraft(draft: ProjectDraft): ProjectContent {
  const { name, policy, scenarios = '', deployments = [], models = [], modelLinks = [] } = draft;
  return { name, policy, scenarios, deployments, models, modelLinks };
}

export function isSameDeployment(
  one: { readonly chainId: number; readonly address: string },
  other: { readonly chainId: number; readonly address: string },
): boolean {
  return one.chainId === other.chainId && one.address.toLowerCase() === other.address.toLowerCase();
}
