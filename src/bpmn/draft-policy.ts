import { spellName } from '../language/name.ts';
import { type ImportNote, needsAttention, sortNotes } from './import-note.ts';
import type { Outline } from './outline-models.ts';
import { checkRoleCount, type Proposal, readProposed } from './proposal.ts';
import { listFileNames, writeComment, writeStatements, writeUnder } from './write-statements.ts';

const MOST_COMMENTED_NOTES = 20;

/** A new policy for the models. It is consistent, as the case-creator can fill every role alone. */
export function draftPolicy({ files, creator, roles, tasks: allTasks, notes: allNotes }: Outline): Proposal {
  checkRoleCount(roles.length);
  const tasks = allTasks.flatMap(({ role, ...task }) => (role ? [{ ...task, role }] : []));
  const notes = sortNotes(allNotes);
  const paragraphs = [
    writeComment(`Drafted from ${listFileNames(files)}.`),
    `// The role that starts the process.\n${writeUnder(creator.scope, `${spellName(creator.name)} is case-creator`)}`,
    ...writeStatements({
      roles,
      nominator: creator,
      nominees: roles.filter((role) => role !== creator),
      multi: roles.filter((role) => role.multi),
      tasks,
    }),
    ...writeLeftOut(notes.filter((note) => needsAttention(note.code))),
  ];
  const text = `${paragraphs.join('\n\n')}\n`;
  readProposed(text);
  return { text, addition: text, addedRoles: roles.length, addedTasks: tasks.length, notes };
}

/** The policy travels without its models, so it says itself what it lacks. */
function writeLeftOut(notes: readonly ImportNote[]): string[] {
  if (notes.length === 0) return [];
  const lines = notes.slice(0, MOST_COMMENTED_NOTES).map((note) => writeComment(note.message, '- '));
  const more = notes.length - lines.length;
  return [['// Left out of the draft:', ...lines, ...(more > 0 ? [`// - And ${more} more.`] : [])].join('\n')];
}
