import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import * as z from 'zod/mini';
import type { Solc } from '../../solidity/solc.ts';
import type { Table } from '../../workspace/storage/storage-ports.ts';

const VERSION = 1;
const KEPT = 24;
/** A database that does not answer must not hold up a compilation for longer than compiling takes. */
const PATIENCE_MS = 3000;

const entrySchema = z.object({
  version: z.literal(VERSION),
  output: z.string(),
  /** Covers the key too, so that an output which is damaged or under another key counts as missing. */
  checksum: z.string(),
  storedAt: z.number(),
});

/**
 * `solc`, with its latest outputs kept in a table. The key is a hash of solc's version and its whole input, which is all
 * that an output depends on: another policy, generator or EVM version cannot meet it. Storage may fail at any point.
 */
export function keepOutputs(solc: Solc, solcVersion: string, table: Table): Solc {
  async function read(key: string): Promise<z.infer<typeof entrySchema> | undefined> {
    return entrySchema.safeParse(await table.get(key)).data;
  }

  async function write(key: string, output: string): Promise<void> {
    // A failure may be the machine's, such as a lack of memory.
    if (!JSON.parse(output).contracts) return;
    const entry = { version: VERSION, output, checksum: hash(key, output), storedAt: Date.now() };
    await table.change([], () => [key, entry]);
    const keys = await table.keys();
    if (keys.length <= KEPT) return;
    const ages = await Promise.all(keys.map(async (key) => ({ key, storedAt: (await read(key))?.storedAt ?? 0 })));
    for (const old of ages.sort((a, b) => b.storedAt - a.storedAt).slice(KEPT)) await table.delete(old.key);
  }

  return {
    async compile(input: string): Promise<string> {
      const key = hash(solcVersion, input);
      const tooLate = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS));
      const kept = await Promise.race([read(key), tooLate]).catch(() => undefined);
      if (kept && kept.checksum === hash(key, kept.output)) return kept.output;
      const output = await solc.compile(input);
      write(key, output).catch(() => undefined);
      return output;
    },
  };
}

function hash(firstLine: string, text: string): string {
  return bytesToHex(sha256(utf8ToBytes(`${firstLine}\n${text}`)));
}
