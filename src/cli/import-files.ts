import { statSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { checkModelSize, decodeModel } from '../bpmn/decode-model.ts';
import { type ImportNote, needsAttention } from '../bpmn/import-note.ts';
import { isNewVersion } from '../bpmn/is-new-version.ts';
import { carryAnswers } from '../bpmn/link-answers.ts';
import { type CallGraph, identify, type Link, labelCall, linkCalls } from '../bpmn/link-calls.ts';
import type { Model } from '../bpmn/model.ts';
import { ModelError } from '../bpmn/model-error.ts';
import { type Outline, outlineModels } from '../bpmn/outline-models.ts';
import { propose } from '../bpmn/plan-import.ts';
import { readModel } from '../bpmn/read-model.ts';
import { makeSuggester } from '../bpmn/suggest-callee.ts';
import { CANNOT_FOLLOW, type ChangeReport } from '../bpmn/update-policy.ts';
import { EXIT, reportStatus } from './exit-status.ts';
import { loadPolicy, readBytes } from './load-file.ts';
import { printDiagnostics, printProblem, refuseFile } from './print-diagnostics.ts';

const START = { line: 1, column: 1 };

export interface ImportOptions {
  readonly link?: readonly Link[];
  readonly into?: string;
  readonly was?: readonly string[];
}

/** Prints the policy for the models, or nothing at all if any input is bad. */
export async function importFiles(files: readonly string[], options: ImportOptions): Promise<void> {
  const { link: links = [], into, was = [] } = options;
  const present = into === undefined ? undefined : loadPolicy(into);
  const models = await loadModels(files);
  const replaced = await loadModels(was);
  if (!models || !replaced || (into !== undefined && !present)) return;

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
    const earlier = was.length > 0 ? outlineEarlier(replaced, models, links) : undefined;
    const { proposal, changes } = propose(outline, present && { text: present.text, earlier });
    process.stdout.write(proposal.text);
    for (const change of changes) printChange(change, mainFile);
    printNotes(proposal.notes, adviseLinks(models, calls), into ?? mainFile);
  } catch (error) {
    printRefusal(error, mainFile);
  }
}

/** What the models said before: each of `replaced` stands for its new version, and the other files are unchanged. */
function outlineEarlier(replaced: readonly Model[], models: readonly Model[], links: readonly Link[]): Outline {
  const predecessors = new Map<string, string>();
  for (const old of replaced) {
    // Two versions are often in two folders under one name.
    const rename = ({ file }: Model): string => (basename(file) === basename(old.file) ? file : old.file);
    const successor =
      models.length === 1 ? models[0] : models.find((model) => isNewVersion({ ...old, file: rename(model) }, model));
    if (successor) predecessors.set(successor.file, old.file);
  }
  const earlier = [...replaced, ...models.filter(({ file }) => !predecessors.has(file))];
  return outlineModels(earlier, linkCalls(earlier, carryAnswers(links, predecessors)));
}

function printChange({ message, outcome }: ChangeReport, file: string): void {
  const severity = outcome === 'refused' ? 'warning' : 'note';
  const ending = outcome === 'refused' ? ` ${CANNOT_FOLLOW}` : outcome ? ' The policy follows.' : '';
  printDiagnostics(file, [{ severity, code: 'changed', message: message + ending, ...START }]);
}

async function loadModels(files: readonly string[]): Promise<Model[] | undefined> {
  const models: (Model | undefined)[] = [];
  // Overlapping shell patterns name a file twice, which would double its tasks.
  for (const file of new Map(files.map((each) => [resolve(each), each])).values()) models.push(await loadModel(file));
  return models.every((model) => model !== undefined) ? models : undefined;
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
  const suggest = makeSuggester(models);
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
