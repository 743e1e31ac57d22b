import { closeSync, openSync, readSync } from 'node:fs';
import { decodeText } from '../language/decode-text.ts';
import type { Policy } from '../language/policy.ts';
import { readPolicy } from '../language/read-policy.ts';
import { describeFileError } from './describe-file-error.ts';
import { EXIT, reportStatus } from './exit-status.ts';
import { type Message, printDiagnostics } from './print-diagnostics.ts';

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
    const message = `This file cannot be read: ${describeFileError(error)}.`;
    return { error: { severity: 'error', code: 'file', message, line: 1, column: 1 } };
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

export function readText(file: string): { readonly text: string } | { readonly error: Message } {
  const read = readBytes(file);
  return 'error' in read ? read : decodeText(read.bytes);
}

/** A file's text; or nothing, once the reason is printed and the exit status set. */
export function loadText(file: string): string | undefined {
  const read = readText(file);
  if ('text' in read) return read.text;
  printDiagnostics(file, [read.error]);
  reportStatus(EXIT.invalid);
  return undefined;
}

/** Prints a policy file's diagnostics. If any is an error, it sets the exit status and gives nothing. */
export function loadPolicy(file: string): { readonly text: string; readonly policy: Policy } | undefined {
  const text = loadText(file);
  if (text === undefined) return undefined;
  const { policy, diagnostics } = readPolicy(text);
  printDiagnostics(file, diagnostics);
  if (!policy) reportStatus(EXIT.invalid);
  return policy && { text, policy };
}
