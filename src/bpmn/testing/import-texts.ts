import type { Named } from '../../language/look-up.ts';
import { type Link, linkCalls } from '../link-calls.ts';
import type { Model } from '../model.ts';
import { ModelError, type ModelProblem } from '../model-error.ts';
import { type Outline, outlineModels } from '../outline-models.ts';
import { readModel } from '../read-model.ts';

/** The files are named `1.bpmn`, `2.bpmn` and so on. */
export function readTexts(...texts: string[]): Promise<Model[]> {
  return Promise.all(texts.map((text, index) => readModel(`${index + 1}.bpmn`, text)));
}

export async function outlineTexts(texts: string | string[], links: readonly Link[] = []): Promise<Outline> {
  const models = await readTexts(...[texts].flat());
  return outlineModels(models, linkCalls(models, links));
}

/** Each task's path, with its roles'. */
export function mapPerformers({ tasks }: Outline): Record<string, string | undefined> {
  const spell = ({ scope, name }: Named): string => [...scope, name].join('/');
  return Object.fromEntries(tasks.map((task) => [spell(task), task.roles.map(spell).join(' or ') || undefined]));
}

export async function catchProblem(attempt: () => unknown): Promise<ModelProblem | undefined> {
  try {
    await attempt();
    return undefined;
  } catch (error) {
    if (error instanceof ModelError) return error.problem;
    throw error;
  }
}
