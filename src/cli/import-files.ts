import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { checkModelSize, decodeModel } from '../bpmn/decode-model.ts';
import { draftPolicy } from '../bpmn/draft-policy.ts';
import { type ImportNote, needsAttention } from '../bpmn/import-note.ts';
import { type CallGraph, identify, type Link, labelCall, linkCalls } from '../bpmn/link-calls.ts';
import { mergePolicy } from '../bpmn/merge-policy.ts';
import type { Model } from '../bpmn/model.ts';
import { ModelError } from '../bpmn/model-error.ts';
import { outlineModels } from '../bpmn/outline-models.ts';
import { readModel } from '../bpmn/read-model.ts';
import { makeSuggester } from '../bpmn/suggest-callee.ts';
import { EXIT, reportStatus } from './exit-status.ts';
import { loadPolicy, readBytes } from './load-file.ts';
import { printDiagnostics, printProblem, refuseFile } from './print-diagnostics.ts';

const START = { line: 1, column: 1 };

/** Prints the policy for the models, or nothing at all if any input is bad. */
export async function importFiles(files: readonly string[], links: readonly Link[], into?: string): Promise<void> {
  const present = into === undefined ? undefined : loadPolicy(into);
  const loaded: (Model | undefined)[] = [];
  // Overlapping shell patterns name a file twice, which would double its tasks.
  for (const file of new Map(files.map((each) => [resolve(each), each])).values()) loaded.push(await loadModel(file));
  const models = loaded.filter((model) => model !== undefined);
  if (models.length < loaded.length || (into !== undefined && !present)) return;

  const calls = linkCalls(models, links);
  if (calls.unusedLinks.length > 0) {
    for (const { link, cause } of calls.unusedLinks) {
      printProblem('error', `--link ${JSON.stringify(`${link.activity}=${link.process}`)}: ${cause}`);
    }
    return reportStatus(EXIT.invalid);
  }
  const [mainFile = ''] = files;
  try {
    const outline = outlineModels(models, calls);
    const { text, notes } = present ? mergePolicy(outline, present.text) : draftPolicy(outline);
    process.stdout.write(text);
    printNotes(notes, adviseLinks(models, calls), into ?? mainFile);
  } catch (error) {
    printRefusal(error, mainFile);
  }
}

async function loadModel(file: string): Promise<Model | undefined> {
  const read = readBytes(file);
  if ('error' in read) return refuseFile(file, read.error);
  try {
    // Only the start of a very large file has been read.
    checkModelSize(file, statSync(file).size);
    return await readModel(file, decodeModel(file, read.bytes));
  } catch (error) {
    return printRefusal(error, file);
  }
}

function printRefusal(error: unknown, fallbackFile: string): undefined {
  if (!(error instanceof ModelError)) throw error;
  const { file = fallbackFile, line = 1, column = 1, code, message } = error.problem;
  return refuseFile(file, { severity: 'error', code, message, line, column });
}

function printNotes(notes: readonly ImportNote[], advice: ReadonlyMap<unknown, string>, policyFile: string): void {
  for (const { file = policyFile, at, code, message } of notes) {
    const more = code === 'unlinked-call' ? (advice.get(at) ?? '') : '';
    printDiagnostics(file, [
      { severity: needsAttention(code) ? 'warning' : 'note', code, message: message + more, ...(at ?? START) },
    ]);
  }
}

/** The option that would settle each open call, by the call activity's position. */
function adviseLinks(models: readonly Model[], { open }: CallGraph): Map<unknown, string> {
  const processes = models.flatMap((model) => model.processes);
  const suggest = makeSuggester(processes);
  return new Map(
    open
      .filter((call) => !call.answered)
      .map((call) => {
        const likely = suggest(call);
        const id = likely && identify(likely, processes);
        const option = `--link ${JSON.stringify(`${labelCall(call.activity)}=${id ?? 'Process id'}`)}`;
        return [call.activity.at, likely ? ` Did you mean ${option}?` : ` Import that process too, with ${option}.`];
      }),
  );
}
