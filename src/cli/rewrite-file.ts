import { accessSync, chmodSync, constants, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { describeFileError } from './describe-file-error.ts';
import { errorInFile, type Message } from './print-diagnostics.ts';

/** Gives a file a new text, in UTF-8 and with the line ends of its old `bytes`; or says why it cannot. */
export function rewriteFile(file: string, bytes: Uint8Array, text: string): Message[] {
  try {
    replaceFile(file, usesCrlf(bytes) ? text.replaceAll('\n', '\r\n') : text);
    return [];
  } catch (error) {
    return [errorInFile('file', `This file cannot be written: ${describeFileError(error)}.`)];
  }
}

function usesCrlf(bytes: Uint8Array): boolean {
  const buffer = Buffer.from(bytes);
  return buffer.includes('\r\n') || buffer.includes('\r\0\n');
}

/** Writes beside the file and then takes its place, so that a full disk cannot leave half a policy. */
function replaceFile(file: string, text: string): void {
  const stats = statSync(file);
  if (!stats.isFile()) throw new Error('it is not an ordinary file');
  const target = realpathSync(file);
  accessSync(target, constants.W_OK);
  const draft = `${target}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, text);
    chmodSync(draft, stats.mode);
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}
