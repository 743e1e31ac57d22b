import { wrap } from 'comlink';
import { cleanName } from '../../bpmn/clean-name.ts';
import type { Model } from '../../bpmn/model.ts';
import type { ModelFile } from '../../workspace/project.ts';
import type { ModelReply, ModelWorker } from './model-worker.ts';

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
    files.map((file) => {
      const wanted = cleanName(file.name) || 'model.bpmn';
      let name = wanted;
      for (let count = 2; taken.has(name); count++) name = wanted.replace(/(\.[^.]*)?$/, ` (${count})$1`);
      taken.add(name);
      return { name, content: file };
    }),
  );
}

interface Input {
  readonly name: string;
  readonly content: Blob | string;
  readonly kept?: ModelFile;
}

async function loadAll(inputs: readonly Input[]): Promise<Loading> {
  const loaded: LoadedModel[] = [];
  const failed: { name: string; error: string }[] = [];
  let reader: Reader | undefined;
  try {
    for (const { name, content, kept } of inputs) {
      const known = kept && cache.get(kept);
      if (kept && known) {
        loaded.push({ file: kept, model: known });
        continue;
      }
      reader ??= startReader();
      const reply = await reader.read(name, content);
      if ('error' in reply) failed.push({ name, error: reply.error });
      else {
        const file = kept ?? { name, xml: reply.text };
        cache.set(file, reply.model);
        loaded.push({ file, model: reply.model });
      }
    }
  } finally {
    reader?.stop();
  }
  return { loaded, failed };
}

interface Reader {
  read(name: string, content: Blob | string): Promise<ModelReply>;
  stop(): void;
}

function startReader(): Reader {
  const worker = new Worker(new URL('./model-worker.ts', import.meta.url), { type: 'module' });
  // One proxy for the worker's whole life: when a proxy is collected, Comlink makes the worker stop listening.
  const remote = wrap<ModelWorker>(worker);
  return {
    read: (name, content) =>
      new Promise((resolve, reject) => {
        worker.onerror = () => reject(new Error(NO_WORKER));
        remote(name, content).then(resolve, reject);
      }),
    stop: () => worker.terminate(),
  };
}
