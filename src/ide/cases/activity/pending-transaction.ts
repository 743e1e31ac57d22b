import { type Hex, isHex } from 'viem';
import * as z from 'zod/mini';
import { deploymentRecordSchema } from '../../../chain/deployment-record.ts';
import { createStoredValue } from '../../wallet/stored-value.ts';

const hexSchema = z.custom<Hex>((value) => isHex(value));

const deedSchema = z.discriminatedUnion('kind', [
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
    caseId: z.int(),
    operation: z.object({
      op: z.enum(['nominate', 'release', 'replace', 'accept', 'reject', 'withdraw']),
      by: z.string(),
      as: z.int(),
      role: z.int(),
      actor: z.string(),
    }),
    /** The id of the request that a vote names. */
    request: z.optional(z.string().check(z.regex(/^\d+$/))),
  }),
]);

const pendingSchema = z.object({
  chainId: z.int(),
  label: z.string(),
  deed: deedSchema,
  sent: z.object({
    hash: hexSchema,
    from: hexSchema,
    to: z.optional(hexSchema),
    data: hexSchema,
    block: z.int(),
    nonce: z.optional(z.int()),
  }),
});

/** What a transaction is for. */
export type Deed = z.infer<typeof deedSchema>;

export type PendingTransaction = z.infer<typeof pendingSchema>;

/** Transactions whose end has not been seen, so that a reload can go on following them. */
export const pendingTransactions = createStoredValue('pending-transactions', z.array(pendingSchema), []);
