import { createHash, randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Solc } from '../solidity/solc.ts';
import { SOLC_VERSION } from '../solidity/versions.ts';
import { nodeSolc } from './node-solc.ts';

/** The real solc, run once for each input: its output depends on nothing else. A folder that fails only costs time. */
export function cacheSolc(folder: string): Solc {
  return {
    async compile(input: string): Promise<string> {
      const file = join(folder, `${createHash('sha256').update(`${SOLC_VERSION}\n${input}`).digest('hex')}.json`);
      try {
        return JSON.stringify(JSON.parse(readFileSync(file, 'utf8')));
      } catch {
        const output = await nodeSolc.compile(input);
        keep(output, folder, file);
        return output;
      }
    },
  };
}

function keep(output: string, folder: string, file: string): void {
  // Renamed into place, so that another process never reads half a file.
  const draft = `${file}.${randomUUID()}`;
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(draft, output);
    renameSync(draft, file);
  } catch {
    // The next run compiles again.
  }
}
