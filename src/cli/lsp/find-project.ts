import { readdirSync, statSync } from 'node:fs';
import { dirname, join, parse } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { isDeepStrictEqual } from 'node:util';
import type { TextDocuments } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { decodeText } from '../../language/decode-text.ts';
import { type ProjectService, type ProjectTexts, serveProject } from '../../service/serve-project.ts';
import type { TextService } from '../../service/text-service.ts';
import { tellKindByName, tellKindByText } from '../../workspace/tell-file-kind.ts';
import { readBytes } from '../load-file.ts';

/** A text of a project, as the service and as the editor know it. */
export interface ServedFile {
  readonly service: TextService;
  /** With `\n` for each line end, as the service reads it. That moves no line and no column. */
  readonly lines: TextDocument;
  /** What ends a line in the editor. */
  readonly lineEnd: string;
}

/** A file, and the project that it is part of. */
export interface Found {
  readonly file: ServedFile;
  readonly project: ProjectService;
  /** The policy first, unless the file is scenarios that have none. */
  readonly files: readonly ServedFile[];
}

interface Entry {
  readonly uri: string;
  readonly path: string;
  readonly isPolicy: boolean;
  readonly open?: TextDocument;
}

/**
 * Finds the project of an open file. `x.scenarios` belongs to `x.policy` beside it, or else to the only policy in its
 * folder. What is open counts in place of what is saved, and the files with no name make a folder of their own.
 * Scenarios that are not open are left out, unless `withClosed`.
 */
export type FindProject = (uri: string, withClosed?: boolean) => Found | undefined;

export function createProjectFinder(documents: TextDocuments<TextDocument>): FindProject {
  /** By the path of its first file, the last used last. */
  const projects = new Map<string, ProjectService>();

  function serveOnce(path: string, texts: ProjectTexts): ProjectService {
    const known = projects.get(path);
    const isSame = isDeepStrictEqual(texts, {
      policy: known?.policy.text,
      scenarios: known?.scenarios.map(({ text }) => text),
    });
    const project = known && isSame ? known : serveProject(texts);
    projects.delete(path);
    projects.set(path, project);
    for (const oldest of [...projects.keys()].slice(0, -documents.keys().length)) projects.delete(oldest);
    return project;
  }

  return (uri, withClosed = false) => {
    const opened = documents.all().map(describeOpen);
    const asked = opened.find((each) => each.uri === uri);
    if (!asked) return undefined;
    const folder = listFolder(asked, opened);
    const policies = folder.filter(({ isPolicy }) => isPolicy);
    const findPolicy = ({ path }: Entry): Entry | undefined =>
      policies.length === 1 ? policies[0] : policies.find((each) => parse(each.path).name === parse(path).name);
    const policy = asked.isPolicy ? asked : findPolicy(asked);
    const isWanted = (each: Entry): boolean => !each.isPolicy && (withClosed || each.open !== undefined);
    const entries = policy
      ? [policy, ...folder.filter((each) => isWanted(each) && findPolicy(each) === policy)]
      : [asked];

    const written = entries.map(({ open, path }) => open?.getText() ?? readSaved(path));
    // A byte order mark becomes a space, so that it too moves no column.
    const texts = written.map((text) => text.replace(/\r\n?/g, '\n').replace(/^\ufeff/, ' '));
    const [policyText = '', ...scenarios] = policy ? texts : ['', ...texts];
    const project = serveOnce((policy ?? asked).path, { policy: policyText, scenarios });
    const files = [...(policy ? [project.policy] : []), ...project.scenarios].map((service, index) => ({
      service,
      lines: TextDocument.create(entries[index]?.uri ?? uri, '', entries[index]?.open?.version ?? 0, service.text),
      lineEnd: /\r\n?|\n/.exec(written[index] ?? '')?.[0] ?? '\n',
    }));
    const file = files[entries.indexOf(asked)];
    return file && { file, project, files };
  };
}

function describeOpen(open: TextDocument): Entry {
  const { uri, languageId } = open;
  const path = toPath(uri);
  const kind = tellKindByName(path) ?? /policy|scenarios/.exec(languageId)?.[0] ?? tellKindByText(open.getText());
  return { uri, path, isPolicy: kind !== 'scenarios', open };
}

/** Editors escape addresses in different ways, so files are compared by their paths. */
function toPath(uri: string): string {
  try {
    return fileURLToPath(uri);
  } catch {
    return uri;
  }
}

function listFolder({ path, uri }: Entry, opened: readonly Entry[]): Entry[] {
  const folder = dirname(path);
  const entries = opened.filter((each) => dirname(each.path) === folder);
  for (const name of path === uri ? [] : listSaved(folder)) {
    const saved = join(folder, name);
    if (entries.some((each) => each.path === saved)) continue;
    entries.push({ uri: pathToFileURL(saved).href, path: saved, isPolicy: tellKindByName(name) === 'policy' });
  }
  return entries;
}

/** A folder that is gone, or may not be read, has nothing in it. */
function listSaved(folder: string): string[] {
  try {
    return readdirSync(folder).filter(
      (name) =>
        ['policy', 'scenarios'].includes(tellKindByName(name) ?? '') &&
        statSync(join(folder, name), { throwIfNoEntry: false })?.isFile(),
    );
  } catch {
    return [];
  }
}

/** A file that cannot be read is empty. As a policy it then has errors, and its scenarios say that they are not run. */
function readSaved(path: string): string {
  const read = readBytes(path);
  const decoded = 'bytes' in read ? decodeText(read.bytes) : read;
  return 'text' in decoded ? decoded.text : '';
}
