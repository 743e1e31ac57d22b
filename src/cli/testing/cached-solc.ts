import { createHash, randomUUID } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Solc } from '../../solidity/solc.ts';
import { nodeSolc } from '../node-solc.ts';

const FOLDER = '.build/solc';
const { version }: { version: string } = createRequire(import.meta.url)('solc/package.json');

/** The real solc, run once for each input: its output depends on nothing else, so all tests share it on disk. */
export const cachedSolc: Solc = {
  async compile(input: string): Promise<string> {
    const file = join(FOLDER, `${createHash('sha256').update(`${version}\n${input}`).digest('hex')}.json`);
    if (existsSync(file)) return readFileSync(file, 'utf8');
    const output = await nodeSolc.compile(input);
    // Renamed into place, so that a test in another process never reads half a file.
    const draft = `${file}.${randomUUID()}`;
    mkdirSync(FOLDER, { recursive: true });
    writeFileSync(draft, output);
    renameSync(draft, file);
    return output;
  },
};
