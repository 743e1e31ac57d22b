import * as z from 'zod/mini';

const hex = (digits: RegExp): z.ZodMiniCustom<`0x${string}`> =>
  z.custom<`0x${string}`>((value) => typeof value === 'string' && digits.test(value));

export const addressSchema = hex(/^0x[0-9a-f]{40}$/i);
export const bytesSchema = hex(/^0x(?:[0-9a-f]{2})*$/i);
export const quantitySchema = hex(/^0x[0-9a-f]{1,64}$/i);

const transactionSchema = z.object({
  from: addressSchema,
  /** Absent for a deployment. */
  to: z.optional(addressSchema),
  data: bytesSchema,
  value: quantitySchema,
  gas: quantitySchema,
  /** Its block's timestamp, in seconds. */
  time: z.int().check(z.nonnegative()),
});

/** An empty block, which puts the clock `seconds` forward, to `time`. */
const clockMoveSchema = z.object({ seconds: z.int().check(z.nonnegative()), time: z.int().check(z.nonnegative()) });

const changeSchema = z.union([transactionSchema, clockMoveSchema]);

export type SandboxTransaction = z.infer<typeof transactionSchema>;

/** What one block does. */
export type SandboxChange = z.infer<typeof changeSchema>;

/** A sandbox is stored as its transactions, and opened by running them again: the format owes nothing to the EVM's. */
export interface SavedSandbox {
  /** Version 1 is the same, with no moves of the clock and no signatures. */
  readonly version: 2;
  /** New at every reset, so that another tab can tell a reset chain from a longer one. */
  readonly id: string;
  /** The accounts that scenarios have added. */
  readonly names: readonly string[];
  readonly transactions: readonly SandboxChange[];
}

export function emptySandbox(id: string): SavedSandbox {
  return { version: 2, id, names: [], transactions: [] };
}

/** What can be read of a stored value: of a damaged one, the transactions before the damage. */
export function readSavedSandbox(stored: unknown): { saved: SavedSandbox; fault?: 'damaged' | 'newer' } {
  const blank = emptySandbox('first');
  if (stored === undefined) return { saved: blank };
  const { version, id, names, transactions }: Record<string, unknown> = Object(stored);
  if (typeof version === 'number' && version > 2) return { saved: blank, fault: 'newer' };
  if ((version !== 1 && version !== 2) || typeof id !== 'string' || !Array.isArray(transactions))
    return { saved: blank, fault: 'damaged' };

  const readable: SandboxChange[] = [];
  for (const each of transactions) {
    const { data } = changeSchema.safeParse(each);
    if (!data) break;
    readable.push(data);
  }
  const readNames = z.array(z.string()).safeParse(names).data;
  const saved: SavedSandbox = { version: 2, id, names: readNames ?? [], transactions: readable };
  return readNames && readable.length === transactions.length ? { saved } : { saved, fault: 'damaged' };
}
