import * as z from 'zod/mini';
import { deploymentRecordSchema } from '../chain/deployment-record.ts';
import { decodeUnicode } from '../language/decode-unicode.ts';
import type { ProjectContent } from './project.ts';
import { cleanName } from './project-name.ts';
import { modelLinkSchema } from './storage/stored-project.ts';

const FORMAT = 'rolebind-project';
const VERSION = 1;

const headerSchema = z.object({ format: z.literal(FORMAT), version: z.int().check(z.positive()) });

const bodySchema = z.object({
  name: z.string(),
  policy: z.string(),
  scenarios: z.prefault(z.string(), ''),
  deployments: z.prefault(z.array(deploymentRecordSchema), []),
  models: z.prefault(z.array(z.object({ name: z.string(), xml: z.string() })), []),
  modelLinks: z.prefault(z.array(modelLinkSchema), []),
});

export function writeProjectFile(content: ProjectContent): string {
  const { name, policy, scenarios, deployments, modelLinks, models } = content;
  const file = { format: FORMAT, version: VERSION, name, policy, scenarios, deployments, modelLinks, models };
  return `${JSON.stringify(file, null, 2)}\n`;
}

export function readProjectFile(bytes: Uint8Array): { content: ProjectContent } | { error: string } {
  // No code page is guessed: a wrong guess would change the text that a deployment is recognised by.
  const text = decodeUnicode(bytes);
  if (text === undefined) return { error: 'This file is damaged, or is not in UTF-8. Export the project again.' };
  if (!text.trim()) return { error: 'This file is empty.' };
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    if (!text.includes(FORMAT)) return { error: 'This is not a Rolebind project file.' };
    return {
      error: `This project file is cut short or damaged (${(error as Error).message}). Export the project again.`,
    };
  }
  const header = headerSchema.safeParse(json).data;
  if (!header)
    return {
      error: `This is not a Rolebind project file: it needs "format": "${FORMAT}" and a number as its "version".`,
    };
  if (header.version > VERSION)
    return {
      error: `This project file was written by a newer release of Rolebind (format ${header.version}). Open it there.`,
    };
  const body = bodySchema.safeParse(json);
  if (!body.success)
    return { error: `This project file is damaged: ${body.error.issues[0]?.path.join('.')} is missing or not valid.` };
  return { content: { ...body.data, name: cleanName(body.data.name) } };
}
