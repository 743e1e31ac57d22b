import { cleanName } from '../../bpmn/clean-name.ts';
import type { Model } from '../../bpmn/model.ts';
import type { ModelFile } from '../../workspace/project.ts';
import { createWorkerClient } from '../workers/create-worker-client.ts';
import type { ModelJobs } from './model-worker.ts';

export interface LoadedModel {
  readonly file: ModelFile;
  readonly model: Model;
}

export interface Loading {
  readonly loaded: readonly LoadedModel[];
  /** The files that are not models, each with a sentence that says why. */
  readonly failed: readonly { readonly name: string; readonly error: string }[];
}

const NO_WORKER = 'The BPMN reader could not be loaded. Check your connection, and try again.';

const cache = new WeakMap<ModelFile, Model>();

/** Reads a project's models. Rejects only if the reader cannot be loaded. */
export function loadKeptModels(files: readonly ModelFile[]): Promise<Loading> {
  return loadAll(files.map((file) => ({ name: file.name, content: file.xml, kept: file })));
}

/** Reads files from the user's disk. Those of one name, from different folders, are numbered. */
export function loadNewModels(files: readonly File[]): Promise<Loading> {
  const taken = new Set<string>();
  return loadAll(
    files.map((file) => ({ name: claimName(cleanName(file.name) || 'model.bpmn', taken), content: file })),
  );
}

/** The models, each under a name that none of `others` has. A model knows its file's name, so it is read again. */
export async function numberNamesakes(
  models: readonly LoadedModel[],
  others: readonly LoadedModel[],
): Promise<LoadedModel[]> {
  const taken = new Set([...others, ...models].map(({ file }) => file.name));
  const numbered: LoadedModel[] = [];
  for (const each of models) {
    const { name, xml } = each.file;
    const isTaken = others.some(({ file }) => file.name === name);
    numbered.push(...(isTaken ? (await loadKeptModels([{ name: claimName(name, taken), xml }])).loaded : [each]));
  }
  return numbered;
}

function claimName(wanted: string, taken: Set<string>): string {
  let name = wanted;
  for (let count = 2; taken.has(name); count++) name = wanted.replace(/(\.[^.]*)?$/, ` (${count})$1`);
  taken.add(name);
  return name;
}

interface Input {
  readonly name: string;
  readonly content: Blob | string;
  readonly kept?: ModelFile;
}

async function loadAll(inputs: readonly Input[]): Promise<Loading> {
  const loaded: LoadedModel[] = [];
  const failed: { name: string; error: string }[] = [];
  const reader = createWorkerClient<ModelJobs>({
    start: () => new Worker(new URL('./model-worker.ts', import.meta.url), { type: 'module' }),
    describeFailure: () => new Error(NO_WORKER),
  });
  try {
    for (const { name, content, kept } of inputs) {
      const known = kept && cache.get(kept);
      if (kept && known) {
        loaded.push({ file: kept, model: known });
        continue;
      }
      const reply = await reader.run(async (jobs) => jobs.read(name, content));
      if ('error' in reply) failed.push({ name, error: reply.error });
      else {
        const file = kept ?? { name, xml: reply.text };
        cache.set(file, reply.model);
        loaded.push({ file, model: reply.model });
      }
    }
  } finally {
    reader.stop();
  }
  return { loaded, failed };
}
