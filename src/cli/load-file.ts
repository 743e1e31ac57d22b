import { closeSync, openSync, readSync } from 'node:fs';
import { type Analysis, analyzePolicy } from '../language/analyze-policy.ts';
import { decodeText } from '../language/decode-text.ts';
import type { Policy } from '../language/policy.ts';
import { type FileKind, tellKindByText } from '../workspace/tell-file-kind.ts';
import { describeFileError } from './describe-file-error.ts';
import { errorInFile, type Message, printDiagnostics, refuseFile } from './print-diagnostics.ts';

/** A policy file that has no errors. */
export interface LoadedPolicy extends Analysis {
  readonly policy: Policy;
  readonly bytes: Uint8Array;
}

const NOT_A_POLICY: Record<Exclude<FileKind, 'policy'>, string> = {
  model: 'This is XML, not a policy. To draft a policy from a BPMN model, run `rolebind import` on it.',
  project: 'This is JSON, not a policy. Open a project file in the IDE, and download its policy from there.',
  scenarios: 'These are scenarios, not a policy. To run them, name the policy first: `rolebind test POLICY SCENARIOS`.',
};

// Past every reader's own limit, so each still refuses a large file in its own words, but without loading all of it.
const MOST_BYTES = 32 * 2 ** 20;
const buffer = Buffer.allocUnsafe(2 ** 16);

/** A file's bytes, or why it cannot be read. A pipe such as `/dev/stdin` serves too. */
export function readBytes(file: string): { readonly bytes: Uint8Array } | { readonly error: Message } {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    const chunks: Buffer[] = [];
    for (let total = 0; total < MOST_BYTES; ) {
      const count = readSync(descriptor, buffer);
      if (count === 0) break;
      chunks.push(Buffer.from(buffer.subarray(0, count)));
      total += count;
    }
    return { bytes: Buffer.concat(chunks) };
  } catch (error) {
    return { error: errorInFile('file', `This file cannot be read: ${describeFileError(error)}.`) };
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** Warns here of an encoding that had to be guessed, so that no command can leave it out. */
export function readText(
  file: string,
): { readonly text: string; readonly bytes: Uint8Array } | { readonly error: Message } {
  const read = readBytes(file);
  if ('error' in read) return read;
  const decoded = decodeText(read.bytes);
  if ('error' in decoded) return decoded;
  if (decoded.warning) printDiagnostics(file, [decoded.warning]);
  return { text: decoded.text, bytes: read.bytes };
}

/** A file's text; or nothing, once the reason is printed and the exit status set. */
export function loadText(file: string): string | undefined {
  const read = readText(file);
  return 'text' in read ? read.text : refuseFile(file, read.error);
}

/** A policy file's diagnostics, for the caller to print, and what it holds if none is an error. */
export function readPolicyFile(file: string): { loaded?: LoadedPolicy; diagnostics: readonly Message[] } {
  const read = readText(file);
  if ('error' in read) return { diagnostics: [read.error] };
  const analysis = analyzePolicy(read.text);
  const { policy, roles, diagnostics } = analysis;
  if (policy) return { loaded: { ...analysis, policy, bytes: read.bytes }, diagnostics };
  const kind = roles.length === 0 ? tellKindByText(read.text) : 'policy';
  return { diagnostics: kind === 'policy' ? diagnostics : [errorInFile('syntax', NOT_A_POLICY[kind])] };
}

/** Prints a policy file's diagnostics. If any is an error, it sets the exit status and gives nothing. */
export function loadPolicy(file: string): LoadedPolicy | undefined {
  const { loaded, diagnostics } = readPolicyFile(file);
  if (!loaded) return refuseFile(file, ...diagnostics);
  printDiagnostics(file, diagnostics);
  return loaded;
}
