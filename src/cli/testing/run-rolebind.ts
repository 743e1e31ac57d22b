import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { onTestFinished } from 'vitest';

/** The built command: run `npm run build:node` before the tests that use it. */
export const ROLEBIND = resolve('dist/node/rolebind.js');

export interface Run {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
  /** The working folder, which lasts until the test ends. */
  readonly folder: string;
}

/** Runs `rolebind` in a new folder that holds `files`. */
export function runRolebind(words: readonly string[], files: Record<string, string | Uint8Array> = {}): Run {
  const folder = mkdtempSync(join(tmpdir(), 'rolebind-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  const { status, stdout, stderr } = spawnSync(process.execPath, [ROLEBIND, ...words], {
    cwd: folder,
    encoding: 'utf8',
  });
  return { status, stdout, stderr, folder };
}
