import { type Hex, isHex } from 'viem';
import * as z from 'zod/mini';
import { deploymentRecordSchema } from '../../../chain/deployment-record.ts';
import { createStoredValue } from '../../wallet/stored-value.ts';

const hexSchema = z.custom<Hex>((value) => isHex(value));

const purposeSchema = z.discriminatedUnion('kind', [
  z.object({
    kind: z.literal('deploy'),
    projectId: z.string(),
    build: z.pick(deploymentRecordSchema, { policy: true, generator: true, solc: true, evmVersion: true }),
  }),
  z.object({ kind: z.literal('create') }),
  z.object({
    kind: z.literal('operate'),
    /** The deployed text, to explain the result with. */
    policy: z.string(),
    address: z.optional(hexSchema),
    caseId: z.int(),
    operation: z.object({
      op: z.enum(['nominate', 'release', 'replace', 'accept', 'reject', 'withdraw']),
      by: z.string(),
      as: z.int(),
      role: z.int(),
      actor: z.string(),
    }),
    /** The id of the request that a vote or a withdrawal names, and its verb. */
    request: z.optional(z.string().check(z.regex(/^\d+$/))),
    verb: z.optional(z.enum(['nominate', 'release', 'replace'])),
  }),
  z.object({ kind: z.literal('submit') }),
  z.object({ kind: z.literal('void') }),
]);

const pendingSchema = z.object({
  /** Version 1 has none, and always has a hash. */
  id: z.optional(z.string()),
  chainId: z.int(),
  label: z.string(),
  /** Its purpose. */
  deed: purposeSchema,
  sent: z.object({
    hash: z.optional(hexSchema),
    from: hexSchema,
    to: z.optional(hexSchema),
    data: hexSchema,
    block: z.int(),
    nonce: z.optional(z.int()),
    firstNonce: z.optional(z.int()),
    searched: z.optional(z.int()),
  }),
});

/** What a transaction is for. */
export type Purpose = z.infer<typeof purposeSchema>;

export type PendingTransaction = z.infer<typeof pendingSchema>;

/** What the wallet was asked to send and whose end has not been seen, so that a reload can go on following it. */
export const pendingTransactions = createStoredValue('pending-transactions', z.array(pendingSchema), [], 2);

export function idOf({ id, sent }: PendingTransaction): string {
  return id ?? String(sent.hash);
}

export function findPending(id: string): PendingTransaction | undefined {
  return pendingTransactions.get().find((each) => idOf(each) === id);
}

export function keepPending(pending: PendingTransaction): void {
  if (JSON.stringify(findPending(idOf(pending))?.sent) === JSON.stringify(pending.sent)) return;
  pendingTransactions.update((all) => [...all.filter((each) => idOf(each) !== idOf(pending)), pending]);
}

export function forgetPending(id: string): void {
  if (findPending(id)) pendingTransactions.update((all) => all.filter((each) => idOf(each) !== id));
}
