import { create } from 'zustand';
import { EXAMPLES } from '../../examples/examples.ts';
import type { Project } from '../../workspace/project.ts';

type Start = Pick<Project, 'name' | 'policy'> & Partial<Omit<Project, 'id'>>;

function makeProject(start: Start): Project {
  return { scenarios: '', deployments: [], models: [], modelLinks: [], ...start, id: String(Math.random()) };
}

/** The open project. */
export const useProject = create<Project>(() => makeProject(EXAMPLES[0]));

export function updateProject(change: Partial<Omit<Project, 'id'>>): void {
  useProject.setState(change);
}

export function openAsNewProject(start: Start): void {
  useProject.setState(makeProject(start), true);
}
