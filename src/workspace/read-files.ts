import { decodeText } from '../language/decode-text.ts';
import type { ProjectContent, ProjectDraft } from './project.ts';
import { readProjectFile } from './project-file.ts';
import { cleanName, nameAfterFile } from './project-name.ts';
import { tellKindByName, tellKindByText } from './tell-file-kind.ts';

const MAX_FILE_MEGABYTES = 200;
const SNIFFED_BYTES = 4096;

interface OpenedFiles {
  readonly projects: ProjectDraft[];
  /** Scenarios that came without a policy. */
  readonly scenarios: string[];
  /** BPMN files, unread. */
  readonly models: File[];
  /** A sentence for each file that could not be used. */
  readonly errors: string[];
  /** The names of files that are not Unicode, and were read as Windows-1252. */
  readonly guessed: string[];
}

interface Text {
  readonly kind: 'policy' | 'scenarios';
  readonly name: string;
  readonly text: string;
  readonly isGuessed: boolean;
}

type Reading =
  Text | { kind: 'project'; content: ProjectContent } | { kind: 'model' } | { kind: 'error'; cause: string };

/** Tells files apart, and gives each policy the scenarios of the same name; a lone policy gets them all. */
export async function readFiles(files: readonly File[]): Promise<OpenedFiles> {
  const opened: OpenedFiles = { projects: [], scenarios: [], models: [], errors: [], guessed: [] };
  const texts: Text[] = [];
  for (const file of files) {
    const reading = await readFile(file);
    if (reading.kind === 'error') opened.errors.push(`${cleanName(file.name)}: ${reading.cause}`);
    else if (reading.kind === 'model') opened.models.push(file);
    else if (reading.kind === 'project') opened.projects.push(reading.content);
    else {
      texts.push(reading);
      if (reading.isGuessed) opened.guessed.push(cleanName(file.name));
    }
  }
  const policies = texts.filter(({ kind }) => kind === 'policy');
  const unpaired = new Set(texts.filter(({ kind }) => kind === 'scenarios'));
  for (const { name, text } of policies) {
    const partners = [...unpaired].filter((each) => policies.length === 1 || each.name === name);
    for (const each of partners) unpaired.delete(each);
    opened.projects.push({ name, policy: text, scenarios: partners.map((each) => each.text).join('\n') });
  }
  for (const { name, text } of unpaired) {
    if (opened.projects.length === 0) opened.scenarios.push(text);
    else
      opened.errors.push(`The scenarios in “${name}” have no policy file of the same name. Open them by themselves.`);
  }
  return opened;
}

async function readFile(file: File): Promise<Reading> {
  const named = tellKindByName(file.name);
  if (named === 'model') return { kind: 'model' };
  if (file.size > MAX_FILE_MEGABYTES * 1e6) return refuse(`This file is over ${MAX_FILE_MEGABYTES} MB.`);
  const buffer = await file.arrayBuffer().catch(() => undefined);
  if (!buffer) return refuse('This could not be read. If it is a folder, open the files in it.');
  const bytes = new Uint8Array(buffer);

  // The signs that tell the kinds apart are ASCII, whatever the encoding.
  const start = String.fromCharCode(...bytes.subarray(0, SNIFFED_BYTES).filter((byte) => byte > 0 && byte < 128));
  const seen = tellKindByText(start);
  if (seen === 'model') return { kind: 'model' };
  if (seen === 'project' || named === 'project') return readProject(bytes);

  const decoded = decodeText(bytes);
  if ('error' in decoded) return refuse(decoded.error.message);
  const { text, warning } = decoded;
  if (!text.trim()) return refuse('This file is empty.');
  const kind = (named ?? tellKindByText(text)) === 'scenarios' ? 'scenarios' : 'policy';
  return { kind, name: nameAfterFile(file.name), text, isGuessed: warning !== undefined };
}

function readProject(bytes: Uint8Array): Reading {
  const reading = readProjectFile(bytes);
  return 'error' in reading ? refuse(reading.error) : { kind: 'project', content: reading.content };
}

function refuse(cause: string): Reading {
  return { kind: 'error', cause };
}
