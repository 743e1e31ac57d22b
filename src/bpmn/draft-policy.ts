import { USUAL_DEADLINE } from '../language/duration.ts';
import { spellName } from '../language/name.ts';
import { sortNotes } from './import-note.ts';
import { writeLeftOut } from './left-out-comment.ts';
import type { Outline } from './outline-models.ts';
import { checkRoleCount, type Proposal, readProposed } from './proposal.ts';
import { listFileNames, writeComment, writeStatements, writeUnder } from './write-statements.ts';

const EXPIRY = `// So that no request waits for its endorsers for ever.\nrequests expire after ${USUAL_DEADLINE};`;

/** A new policy for the models. It is consistent, as the case-creator can fill every role alone. */
export function draftPolicy(outline: Outline, { hasExpiry = false } = {}): Proposal {
  const { files, creator, roles } = outline;
  checkRoleCount(roles.length);
  const tasks = outline.tasks.filter((task) => task.roles.length > 0);
  const notes = sortNotes(outline.notes);
  const paragraphs = [
    writeComment(`Drafted from ${listFileNames(files)}.`),
    ...(hasExpiry ? [] : [EXPIRY]),
    `// The role that starts the process.\n${writeUnder(creator.scope, `${spellName(creator.name)} is case-creator`)}`,
    ...writeStatements({
      roles,
      nominator: creator,
      nominees: roles.filter((role) => role !== creator),
      multi: roles.filter((role) => role.multi),
      tasks,
    }),
    ...writeLeftOut(notes),
  ];
  const text = `${paragraphs.join('\n\n')}\n`;
  readProposed(text);
  return { text, addition: text, addedRoles: roles.length, addedTasks: tasks.length, notes };
}
