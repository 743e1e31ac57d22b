import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';
import * as z from 'zod/mini';
import { deploymentRecordSchema } from '../../chain/deployment-record.ts';
import { LIMITS } from '../../language/limits.ts';

export const LINK_VERSION = 1;
export const CHECKSUM_LENGTH = 8;

/** Browsers refuse addresses of about two million characters. */
export const MAX_PACKED_LENGTH = 1_500_000;
/** Room for the largest policy, its scenarios and a deployed text. */
export const MAX_UNPACKED_BYTES = 4 * 2 ** 20;

export const payloadSchema = z.object({
  name: z.string(),
  policy: z.string(),
  scenarios: z.string(),
  view: z.string(),
  /** Apart from `view`, so that a release that does not know it still understands all the rest. */
  netForm: z.optional(z.string()),
  /** Apart for the same reason: such a release opens the case in the IDE. */
  invitation: z.optional(z.boolean()),
  /** Its `policy` is left out when that is the link's own. */
  deployment: z.optional(z.partial(deploymentRecordSchema, { policy: true })),
});
export type Payload = z.infer<typeof payloadSchema>;

export function hasOversizedText({ policy, scenarios, deployment }: Payload): boolean {
  return [policy, scenarios, deployment?.policy ?? ''].some((text) => utf8ToBytes(text).length > LIMITS.bytes);
}

/** Catches accidents. It is no signature: anyone can make a link. */
export function checksum(version: number, packed: string): string {
  return bytesToHex(sha256(utf8ToBytes(`${version}.${packed}`))).slice(0, CHECKSUM_LENGTH);
}
