import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { type Command, InvalidArgumentError } from 'commander';
import { readPolicy } from '../../language/read-policy.ts';
import { readScenarios } from '../../scenario/read-scenarios.ts';
import { shareView } from '../../workspace/link/choose-shared.ts';
import { makeLink, SAFE_LINK_LENGTH } from '../../workspace/link/make-link.ts';
import { isLoopback, readPublicAddress } from '../../workspace/link/public-address.ts';
import { completeDraft, type ProjectContent } from '../../workspace/project.ts';
import { readProjectFile } from '../../workspace/project-file.ts';
import { cleanName, nameAfterFile } from '../../workspace/project-name.ts';
import { DEFAULT_VIEW, formatRoute, parseRoute } from '../../workspace/route.ts';
import { tellKindByName } from '../../workspace/tell-file-kind.ts';
import { STEPS, type View } from '../../workspace/view.ts';
import { describeFileError } from '../describe-file-error.ts';
import { loadPolicy, loadText } from '../load-file.ts';
import { errorInFile, printDiagnostics, printProblem, refuseFile } from '../print-diagnostics.ts';

interface Options {
  readonly base: string;
  readonly scenarios?: string;
  readonly name?: string;
  readonly view?: View;
}

const ROUTES = `${STEPS.join(', ')}, verify/step/N, cases/CHAIN/ADDRESS/CASE or invitation/CHAIN/ADDRESS/CASE (a net's route may end in /roles or /text)`;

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
  const project = tellKindByName(file) === 'project' ? await loadProjectFile(file) : loadPolicyFile(file);
  const scenarios =
    options.scenarios === undefined ? project?.scenarios : loadScenarios(options.scenarios, project?.policy);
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
  if ('error' in reading) return refuseFile(file, errorInFile('file', reading.error));
  if (!readPolicy(reading.content.policy).policy) warn('The project’s policy has errors. It is shared as it is.');
  return reading.content;
}

/** Scenarios with errors are worth sharing, as someone may be asked to mend them, but not unawares. */
function loadScenarios(file: string, policyText: string | undefined): string | undefined {
  const text = loadText(file);
  if (text === undefined) return undefined;
  const { diagnostics } = readScenarios(text, readPolicy(policyText ?? '').policy);
  printDiagnostics(
    file,
    diagnostics.map((each) => ({ ...each, severity: 'warning' })),
  );
  return text;
}

function warn(message: string): void {
  printProblem('warning', message);
}
