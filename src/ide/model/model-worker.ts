import { checkModelSize, decodeModel } from '../../bpmn/decode-model.ts';
import type { Model } from '../../bpmn/model.ts';
import { describeProblem, ModelError } from '../../bpmn/model-error.ts';
import { readModel } from '../../bpmn/read-model.ts';
import { serveJobs } from '../workers/serve-jobs.ts';

export type ModelReply = { readonly text: string; readonly model: Model } | { readonly error: string };

/** Reads a file from the user's disk, or the text that a project kept. */
async function read(name: string, content: Blob | string): Promise<ModelReply> {
  try {
    const text = typeof content === 'string' ? content : await decodeBlob(name, content);
    return { text, model: await readModel(name, text) };
  } catch (error) {
    if (error instanceof ModelError) return { error: describeProblem(error.problem) };
    return { error: `${name}: The file could not be read (${error instanceof Error ? error.message : error}).` };
  }
}

async function decodeBlob(name: string, blob: Blob): Promise<string> {
  checkModelSize(name, blob.size);
  return decodeModel(name, new Uint8Array(await blob.arrayBuffer()));
}

const jobs = { read };

export type ModelJobs = typeof jobs;

serveJobs(jobs);
