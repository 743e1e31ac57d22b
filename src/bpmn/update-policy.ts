import { type Analysis, analyzePolicy } from '../language/analyze-policy.ts';
import { replaceUses } from '../language/assist/rename-at.ts';
import { applyEdits, type TextEdit } from '../language/diagnostic.ts';
import { findShortestPath } from '../language/look-up.ts';
import { pathKey, spellName, spellPath } from '../language/name.ts';
import { getRole, listPerformers, type Policy, type Role, type Task } from '../language/policy.ts';
import type { StatementSyntax } from '../language/syntax.ts';
import { compareVersions, type ModelChange, type Update } from './compare-versions.ts';
import { keepsRules } from './keeps-rules.ts';
import { hasSamePerformers, keyOf, matchRoles, matchTasks } from './match-policy.ts';
import { mergePolicy } from './merge-policy.ts';
import type { Outline } from './outline-models.ts';
import type { Proposal } from './proposal.ts';
import { spellUnder } from './write-statements.ts';

/** A change of the models, and what the policy's own statements did about it. */
export interface ChangeReport extends ModelChange {
  /** Absent where they have nothing to follow. `refused` where they would come to mean something else. */
  readonly outcome?: 'followed' | 'declined' | 'refused';
}

export const CANNOT_FOLLOW = 'The policy cannot follow, as a name is in use there. Edit it by hand.';

export interface PolicyUpdate {
  readonly proposal: Proposal;
  readonly changes: readonly ChangeReport[];
}

/** The edits by which a text follows an update: none if it has nothing to follow, and undefined if it cannot. */
type Editor = (update: Update, analysis: Analysis) => TextEdit[] | undefined;

/** Renaming and moving come before adding, or the new names would be added. A task's new role may be an added one. */
const STAGES: Record<Update['kind'], 'rename' | 'move' | 'reassign'> = {
  'rename-scope': 'rename',
  'rename-role': 'rename',
  'rename-task': 'rename',
  'move-task': 'move',
  'reassign-task': 'reassign',
};

/**
 * Brings a policy from one version of its models to the next: its statements follow each change, but those whose
 * messages are `declined`, and what it then lacks is added. No role or task is renumbered or removed.
 */
export function updatePolicy(
  old: Outline,
  now: Outline,
  text: string,
  declined: ReadonlySet<string> = new Set(),
): PolicyUpdate {
  const changes = compareVersions(old, now);
  const original = analyzePolicy(text);
  if (!original.policy) return { proposal: mergePolicy(now, text), changes };
  const edit = makeEditor(old, now, original.policy);
  const outcomes = new Map<ModelChange, ChangeReport['outcome']>();

  function follow(stage: (typeof STAGES)[Update['kind']], before: string): string {
    const due = changes.filter(({ update }) => update && STAGES[update.kind] === stage);
    if (due.length === 0) return before;
    const analysis = before === text ? original : analyzePolicy(before);
    const edits = new Map<ModelChange, TextEdit[]>();
    for (const change of due) {
      const own = change.update && edit(change.update, analysis);
      if (own?.length === 0) continue;
      outcomes.set(change, own && declined.has(change.message) ? 'declined' : 'refused');
      if (own && !declined.has(change.message)) edits.set(change, own);
    }
    // A role of the policy may stand for several of the model's, whose edits then fall on the same words.
    const write = (some: readonly ModelChange[]): string =>
      applyEdits(before, [
        ...new Map(some.flatMap((each) => edits.get(each) ?? []).map((each) => [each.from, each])).values(),
      ]);
    const followed = keepMost([...edits.keys()], (some) => {
      const { policy } = analyzePolicy(write(some));
      return stage === 'reassign' ? policy !== undefined : keepsRules(analysis.draft, policy);
    });
    for (const change of followed) outcomes.set(change, 'followed');
    return write(followed);
  }

  const merged = mergePolicy(now, follow('move', follow('rename', text)));
  const final = follow('reassign', merged.text);
  return {
    proposal: final === merged.text ? merged : { ...merged, text: final, notes: mergePolicy(now, final).notes },
    changes: changes.map((change) => ({ ...change, outcome: outcomes.get(change) })),
  };
}

/** All the items if they pass together, as two names that are swapped do; or else as many as halving finds. */
function keepMost<Item>(items: readonly Item[], passes: (some: readonly Item[]) => boolean, kept: Item[] = []): Item[] {
  if (items.length === 0 || passes([...kept, ...items])) return [...kept, ...items];
  if (items.length === 1) return kept;
  const half = items.length >> 1;
  return keepMost(items.slice(half), passes, keepMost(items.slice(0, half), passes, kept));
}

/** Roles and tasks are matched in the policy as it first was. Their numbers then find them in each later text. */
function makeEditor(old: Outline, now: Outline, policy: Policy): Editor {
  const roles = matchRoles(old, policy);
  const tasks = matchTasks(old, policy);
  const newRoles = new WeakMap<Analysis, ReturnType<typeof matchRoles>>();

  return (update, analysis) => {
    const { uses, draft } = analysis;
    if (update.kind === 'rename-scope') {
      const key = keyOf(update.before);
      return replaceUses(
        analysis,
        uses.filter((use) => use.key === key),
        update.after.name,
      );
    }
    if (update.kind === 'rename-role') {
      const id = roles.get(update.before)?.id;
      return replaceUses(
        analysis,
        uses.filter(({ role }) => role && role.id === id),
        update.after.name,
      );
    }
    const { before, after } = update;
    const task = draft.tasks[(tasks.get(before)?.id ?? 0) - 1];
    const syntax = analysis.syntax.statements.find(({ from }) => from === task?.range.from);
    if (!task || !syntax?.task) return [];
    switch (update.kind) {
      case 'rename-task':
        return [{ from: syntax.task.from, to: syntax.task.to, insert: spellName(after.name) }];
      case 'move-task': {
        if (pathKey(task.scope) === pathKey(after.scope)) return [];
        const performers = listPerformers(task).map((id) => getRole(draft, id));
        const edit = rewritePerformers(analysis, syntax, performers, after.scope);
        return edit && [{ ...edit, from: syntax.from, insert: spellUnder(after.scope) + edit.insert }];
      }
      case 'reassign-task': {
        // Where the user had chosen otherwise than the model, that choice stands.
        if (!hasSamePerformers(before, task, roles)) return [];
        const matches = newRoles.get(analysis) ?? matchRoles(now, draft);
        newRoles.set(analysis, matches);
        if (hasSamePerformers(after, task, matches)) return [];
        const performers = after.roles.flatMap((role) => matches.get(role) ?? []);
        const edit =
          performers.length === after.roles.length && rewritePerformers(analysis, syntax, performers, task.scope);
        return edit ? [edit] : undefined;
      }
    }
  };
}

/** The edit that names these roles as a task's performers, if each can be named in the scope. */
function rewritePerformers(
  { lookUp }: Analysis,
  { roles, from }: StatementSyntax,
  performers: readonly Role[],
  scope: Task['scope'],
): TextEdit | undefined {
  const paths = [...new Set(performers)].map((role) => findShortestPath(lookUp, role, scope));
  if (!paths.every((path) => path !== undefined)) return undefined;
  return { from: roles[0]?.from ?? from, to: roles.at(-1)?.to ?? from, insert: paths.map(spellPath).join(' or ') };
}
