import type { Named } from '../language/look-up.ts';
import { nameKey } from '../language/name.ts';
import { parsePolicy } from '../language/parse-policy.ts';
import { readPolicy } from '../language/read-policy.ts';
import { makeAppender } from './append-statements.ts';
import { citeName, citePath } from './clean-name.ts';
import { listNotes, listOpenNotes } from './compare-policy.ts';
import { draftPolicy } from './draft-policy.ts';
import { type ImportNote, sortNotes } from './import-note.ts';
import { keepsRules } from './keeps-rules.ts';
import { trimLeftOut } from './left-out-comment.ts';
import { matchRoles, matchTasks } from './match-policy.ts';
import { ModelError } from './model-error.ts';
import type { Outline, OutlineRole } from './outline-models.ts';
import { checkRoleCount, type Proposal, readProposed } from './proposal.ts';
import { type Additions, listFileNames, writeComment, writeStatements } from './write-statements.ts';

/**
 * Adds to a policy the roles, multi-instance marks and tasks that it lacks. They go at the end, so no role or task is
 * renumbered; and one that would make a statement of the policy mean something else is listed and left out.
 */
export function mergePolicy(outline: Outline, text: string): Proposal {
  const { policy, diagnostics } = readPolicy(text);
  if (!policy) {
    const { statements } = parsePolicy(text);
    const isBlank =
      diagnostics.every(({ code }) => code === 'no-case-creator') && statements.every(({ kind }) => kind === 'expiry');
    if (isBlank) {
      const draft = draftPolicy(outline, { hasExpiry: statements.length > 0 });
      return text.trim() === '' ? draft : { ...draft, text: makeAppender(text)(draft.text) };
    }
    const { line, column, message } = diagnostics.find(({ severity }) => severity === 'error') ?? {};
    throw new ModelError({
      code: 'policy',
      line,
      column,
      message: `Only a policy with no errors can be added to. ${message}`,
    });
  }
  const append = makeAppender(text);
  const matches = matchRoles(outline, policy);
  const creator = matches.get(outline.creator);
  const nominator = (creator?.creator ? creator : policy.roles.find((role) => role.creator)) ?? outline.creator;
  const notes: ImportNote[] = [];

  const isHarmless = (nominees: readonly Named[], multi: readonly Named[]): boolean => {
    const trial = { roles: [...policy.roles, ...nominees], nominator, nominees, multi, tasks: [] };
    return keepsRules(policy, readPolicy(append(write(trial))).policy);
  };
  const missing = outline.roles.filter((role) => !matches.has(role));
  checkRoleCount(policy.roles.length + missing.length);
  const names = new Set(policy.roles.map((role) => nameKey(role.name)));
  const nominees = missing.filter((role) => {
    if (!names.has(nameKey(role.name)) || isHarmless([role], [])) return true;
    const message = `The role ${citePath(role)} and its tasks are not added, as your statements’ ${citeName(role.name)} could then mean it. Write that role with its scope, and import again.`;
    notes.push({ code: 'not-added', message });
    return false;
  });

  const wanted = policy.roles.filter(
    (role) => !role.multi && [...matches].some(([{ multi }, match]) => multi && match === role),
  );
  const multi = wanted.filter((role) => {
    if (isHarmless([], [role])) return true;
    const cause = policy.statements.some((each) => each.verb === 'replace' && each.role === role.id)
      ? 'your statements replace its holder, which takes a single-holder role'
      : 'as its own requester or endorser it would no longer mean self';
    const message = `${citePath(role)} is multi-instance in the model, but stays single here: ${cause}.`;
    notes.push({ code: 'not-added', message });
    return false;
  });

  const written = matchTasks(outline, policy);
  const findRole = (role: OutlineRole): Named | undefined =>
    matches.get(role) ?? nominees.find((each) => each === role);
  const tasks = outline.tasks.flatMap((task) => {
    const performers = new Set(written.has(task) ? [] : task.roles.flatMap((role) => findRole(role) ?? []));
    return performers.size > 0 ? [{ ...task, roles: [...performers] }] : [];
  });

  const roles = [...policy.roles, ...nominees];
  const statements = write({
    roles,
    nominator,
    nominees,
    multi: [...multi, ...nominees.filter((role) => role.multi)],
    tasks,
  });
  const addition = statements && `${writeComment(`Added from ${listFileNames(outline.files)}.`)}\n\n${statements}`;
  const trimmed = trimLeftOut(text, outline, listOpenNotes(outline, written));
  const merged = addition ? makeAppender(trimmed)(addition) : trimmed;
  return {
    text: merged,
    addition,
    addedRoles: nominees.length,
    addedTasks: tasks.length,
    notes: sortNotes([...notes, ...listNotes(outline, readProposed(merged), merged)]),
  };
}

function write(additions: Additions): string {
  const paragraphs = writeStatements(additions);
  return paragraphs.length > 0 ? `${paragraphs.join('\n\n')}\n` : '';
}
