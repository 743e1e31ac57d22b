import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { shareView } from '../../workspace/link/choose-shared.ts';
import { makeLink, SAFE_LINK_LENGTH } from '../../workspace/link/make-link.ts';
import { isLoopback, readPublicAddress } from '../../workspace/link/public-address.ts';
import { completeDraft, type ProjectContent } from '../../workspace/project.ts';
import { readProjectFile } from '../../workspace/project-file.ts';
import { cleanName, nameAfterFile } from '../../workspace/project-name.ts';
import { DEFAULT_VIEW, formatRoute, parseRoute } from '../../workspace/route.ts';
import { STEPS, type View } from '../../workspace/view.ts';
import { describeFileError } from '../describe-file-error.ts';
import { EXIT, reportStatus } from '../exit-status.ts';
import { loadPolicy, loadText } from '../load-file.ts';
import { printDiagnostics } from '../print-diagnostics.ts';

interface Options {
  readonly base: string;
  readonly scenarios?: string;
  readonly name?: string;
  readonly view?: View;
}

const ROUTES = `${STEPS.join(', ')}, verify/step/N or cases/CHAIN/ADDRESS/CASE`;

export function register(program: Command): void {
  program
    .command('link')
    .description('print a share link')
    .argument('<file>', 'a policy, or a project file (.json) exported from the IDE')
    .requiredOption('--base <url>', 'the address of the IDE that is to open it', parseBase)
    .option('--scenarios <file>', 'scenarios to put in the link')
    .option('--name <name>', "the project's name (default: the file's)")
    .option('--view <route>', `where it opens: ${ROUTES}`, parseView)
    .action(link);
}

function parseBase(text: string): string {
  const base = readPublicAddress(text);
  if ('error' in base) throw new InvalidArgumentError(base.error);
  return base.address;
}

function parseView(route: string): View {
  const view = parseRoute(route);
  if (!view || formatRoute(view) !== route) throw new InvalidArgumentError(`A view is ${ROUTES}.`);
  return view;
}

async function link(file: string, { base, view = DEFAULT_VIEW, ...options }: Options): Promise<void> {
  const project = /\.json$/i.test(file) ? await loadProjectFile(file) : loadPolicyFile(file);
  const scenarios = options.scenarios === undefined ? project?.scenarios : loadText(options.scenarios);
  if (!project || scenarios === undefined) return;

  const shared = shareView({ ...project, scenarios, name: cleanName(options.name ?? project.name) }, view);
  if (view.target && !shared.deployment)
    throw new Error(
      'A link to a case needs a project file that records its deployment, on a chain other than the sandbox.',
    );
  const made = makeLink(shared, base);
  if ('error' in made) throw new Error(made.error);

  console.log(made.link);
  if (made.link.length > SAFE_LINK_LENGTH)
    warn(
      `The link has ${made.link.length} characters, and chat programs may cut one over ${SAFE_LINK_LENGTH}. The files are safer to send.`,
    );
  if (isLoopback(base)) warn(`${base} works only on your computer. Others can paste the link into their own IDE.`);
  if (project.models.length > 0) warn('BPMN models are never in a link.');
}

function loadPolicyFile(file: string): ProjectContent | undefined {
  const loaded = loadPolicy(file);
  return loaded && completeDraft({ name: nameAfterFile(basename(file)), policy: loaded.text });
}

async function loadProjectFile(file: string): Promise<ProjectContent | undefined> {
  const reading = await readFile(file).then(readProjectFile, (error) => ({
    error: `This file cannot be read: ${describeFileError(error)}.`,
  }));
  if ('content' in reading) return reading.content;
  printDiagnostics(file, [{ severity: 'error', code: 'file', message: reading.error, line: 1, column: 1 }]);
  reportStatus(EXIT.invalid);
  return undefined;
}

function warn(message: string): void {
  console.error(`rolebind: warning: ${message}`);
}
