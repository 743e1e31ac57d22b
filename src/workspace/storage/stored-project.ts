import * as z from 'zod/mini';
import { deploymentRecordSchema } from '../../chain/deployment-record.ts';

export const STORAGE_VERSION = 1;

/** The parts of a project that two tabs can change independently. */
export const FIELDS = ['name', 'policy', 'scenarios', 'deployments', 'models', 'modelLinks'] as const;
export type Field = (typeof FIELDS)[number];

export const modelLinkSchema = z.object({ activity: z.string(), process: z.string() });

/** A model's XML is stored apart, under `key`, so that a keystroke does not rewrite it. */
const modelReferenceSchema = z.object({ name: z.string(), key: z.string() });
export type ModelReference = z.infer<typeof modelReferenceSchema>;

export const contentSchema = z.object({
  name: z.string(),
  policy: z.string(),
  scenarios: z.string(),
  deployments: z.readonly(z.array(deploymentRecordSchema)),
  models: z.readonly(z.array(modelReferenceSchema)),
  modelLinks: z.readonly(z.array(modelLinkSchema)),
});
export type StoredContent = z.infer<typeof contentSchema>;

/** Names one edit: the page load that made it, and its number there. */
const stampSchema = z.object({ writer: z.string(), sequence: z.int() });

const storedProjectSchema = z.object({
  version: z.literal(STORAGE_VERSION),
  content: contentSchema,
  /** The edit that last changed each field. */
  stamps: z.record(z.enum(FIELDS), stampSchema),
  /** The last edit of each recent writer, so that replaying one does nothing. */
  applied: z.array(stampSchema),
  editedAt: z.number(),
  deleted: z.boolean(),
});
export type StoredProject = z.infer<typeof storedProjectSchema>;

const editSchema = z.object({
  version: z.literal(STORAGE_VERSION),
  id: z.string(),
  stamp: stampSchema,
  /** The sequence number of the first edit that this one includes. */
  since: z.int(),
  /** All of the project, since the stored one may be gone or unreadable by the time this arrives. */
  content: contentSchema,
  /** The fields that were changed, each with the stamp of the value that the user started from. */
  changed: z.partialRecord(z.enum(FIELDS), z.nullable(stampSchema)),
  editedAt: z.number(),
  deleted: z.boolean(),
});
/** What a tab has changed in one project and not yet seen saved. */
export type Edit = z.infer<typeof editSchema>;

/** Something in storage that this release cannot use, and so leaves exactly as it is. */
export interface Unreadable {
  readonly key: string;
  readonly cause: 'damaged' | 'newer';
  readonly raw: unknown;
}

export function readStoredProject(raw: unknown): StoredProject | undefined {
  return storedProjectSchema.safeParse(raw).data;
}

export function readEdit(raw: unknown): Edit | undefined {
  return editSchema.safeParse(raw).data;
}

export function describeUnreadable(key: string, raw: unknown): Unreadable {
  const newer = z.object({ version: z.int().check(z.gt(STORAGE_VERSION)) }).safeParse(raw).success;
  return { key, cause: newer ? 'newer' : 'damaged', raw };
}

export function isSameValue(one: unknown, other: unknown): boolean {
  return one === other || (typeof one === 'object' && JSON.stringify(one) === JSON.stringify(other));
}
