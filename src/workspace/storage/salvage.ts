import * as z from 'zod/mini';
import { cleanName } from '../project-name.ts';
import { contentSchema, type Field, type StoredContent } from './stored-project.ts';

const anyObject = z.record(z.string(), z.unknown());

/** Whatever can still be read of a damaged project or journal entry, else of its backup; nothing if there is no work. */
export function salvageContent(raw: unknown, backup?: StoredContent): StoredContent | undefined {
  const fields = typeof raw === 'string' ? findTexts(raw) : findFields(raw);
  const { shape } = contentSchema;
  const text = (name: 'name' | 'policy' | 'scenarios'): string =>
    z.string().safeParse(fields[name]).data ?? backup?.[name] ?? '';
  const list = <Item>(name: Field, schema: z.ZodMiniType<readonly Item[]>): Item[] =>
    [fields[name] ?? backup?.[name]].flat().flatMap((item) => schema.safeParse([item]).data ?? []);
  const content = {
    name: cleanName(`${cleanName(text('name')).slice(0, 60)} (recovered)`),
    policy: text('policy'),
    scenarios: text('scenarios'),
    deployments: list('deployments', shape.deployments),
    models: list('models', shape.models),
    modelLinks: list('modelLinks', shape.modelLinks),
  };
  return content.policy || content.scenarios || content.deployments.length || content.models.length
    ? content
    : undefined;
}

function findFields(raw: unknown): Record<string, unknown> {
  const record = anyObject.safeParse(raw).data ?? {};
  return anyObject.safeParse(record.content).data ?? record;
}

/** Reads the strings of JSON that is cut short or broken, each as far as it goes. */
function findTexts(json: string): Record<string, unknown> {
  const entries = ['name', 'policy', 'scenarios'].map((name) => {
    const body = new RegExp(String.raw`"${name}":"((?:[^"\\\0-\x1f]|\\["\\/bfnrt]|\\u[0-9a-f]{4})*)`).exec(json)?.[1];
    return [name, body && JSON.parse(`"${body}"`)];
  });
  return Object.fromEntries(entries);
}
