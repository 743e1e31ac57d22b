import { createLookUp, findShortestPath, type Named } from '../language/look-up.ts';
import { pathKey, spellName, spellPath, spellScope } from '../language/name.ts';
import { cleanName } from './clean-name.ts';

/** Statements to write. Every role in them is one of `roles`, by identity. */
export interface Additions {
  /** All the roles that the finished policy will have, which decide what a name means. */
  readonly roles: readonly Named[];
  readonly nominator: Named;
  readonly nominees: readonly Named[];
  readonly multi: readonly Named[];
  readonly tasks: readonly (Named & { readonly roles: readonly Named[] })[];
}

const NOMINATIONS_COMMENT = [
  '// Defaults to review: a model does not say who appoints',
  '// whom, so the case-creator nominates each role.',
];

/** The statements as commented paragraphs. */
export function writeStatements({ roles, nominator, nominees, multi, tasks }: Additions): string[] {
  const lookUp = createLookUp(roles);
  const refer = (role: Named, scope: readonly string[]): string | undefined => {
    const path = findShortestPath(lookUp, role, scope);
    return path && spellPath(path);
  };
  const nominate = (role: Named): string => {
    const requester = refer(nominator, role.scope);
    // Where the scope has a role of the nominator's name, only the root can tell them apart.
    if (!requester) return `${spellFromRoot(nominator)} nominates ${spellFromRoot(role)};`;
    return writeUnder(role.scope, `${requester} nominates ${spellName(role.name)}`);
  };
  const perform = ({ name, scope, roles: performers }: Additions['tasks'][number]): string => {
    const subject = performers.map((role) => refer(role, scope) ?? spellName(role.name)).join(' or ');
    return writeUnder(scope, `${subject} performs ${spellName(name)}`);
  };

  const byScope = new Map<string, string[]>();
  for (const task of tasks) {
    const lines = byScope.get(pathKey(task.scope)) ?? [];
    byScope.set(pathKey(task.scope), lines);
    lines.push(perform(task));
  }
  const [firstTasks = [], ...otherTasks] = byScope.values();
  return [
    writeParagraph(NOMINATIONS_COMMENT, nominees.map(nominate)),
    writeParagraph(
      ['// Several actors may hold each of these roles at once.'],
      multi.map((role) => writeUnder(role.scope, `${spellName(role.name)} is multi-instance`)),
    ),
    writeParagraph(['// Who performs each task, as the model says.'], firstTasks),
    ...otherTasks.map((lines) => lines.join('\n')),
  ].filter(Boolean);
}

export function writeUnder(scope: readonly string[], statement: string): string {
  return `${spellUnder(scope)}${statement};`;
}

/** What a statement in this scope begins with. */
export function spellUnder(scope: readonly string[]): string {
  return scope.length > 0 ? `Under ${spellScope(scope)}, ` : '';
}

/** The files' names without their folders, safe to put in a comment. */
export function listFileNames(files: readonly string[]): string {
  return files.map((file) => cleanName(file.replace(/^.*[/\\]/s, ''))).join(', ');
}

/** One line of text as a comment, wrapped to fit the editor's column. */
export function writeComment(text: string, bullet = ''): string {
  const lines = text.match(/\S.{0,56}(?= |$)|\S+/gu) ?? [];
  return lines.map((line, index) => `// ${index === 0 ? bullet : ' '.repeat(bullet.length)}${line}`).join('\n');
}

function spellFromRoot({ scope, name }: Named): string {
  return spellPath([...scope, name]);
}

function writeParagraph(comment: readonly string[], statements: readonly string[]): string {
  return statements.length > 0 ? [...comment, ...statements].join('\n') : '';
}
