import { addWithin } from './add-deadline.ts';
import { errorAt, type Finding, insertStatement, replaceWith } from './diagnostic.ts';
import { UNITS, USUAL_DEADLINE } from './duration.ts';
import { LIMITS } from './limits.ts';
import type { Role } from './policy.ts';
import type { Resolution } from './resolve-roles.ts';
import { type CountSyntax, findTopic, listClauseParts, listParts, type StatementSyntax } from './syntax.ts';

/**
 * Counts, deadlines, replacements and separations that are well written but cannot be kept.
 * `isInDoubt` says that a statement with an error may be meant as `is multi-instance` or `requests expire after`.
 */
export function checkRules(
  text: string,
  statements: readonly StatementSyntax[],
  resolution: Resolution,
  isInDoubt: boolean,
): Finding[] {
  const hasExpiry = isInDoubt || statements.some(({ kind }) => kind === 'expiry');
  const findings = checkExpiries(statements);
  for (const statement of statements) {
    const faults: (Finding | undefined)[] = [];
    let quorum: CountSyntax | undefined;
    for (const part of listClauseParts(statement.clauses)) {
      if ('count' in part) faults.push(part.kind === 'quorum' ? reportMisplacedQuorum(part) : checkCount(part));
    }
    for (const part of listParts(statement.endorsements)) {
      if (part.kind === 'threshold') faults.push(checkCount(part));
      if (part.kind !== 'quorum') continue;
      quorum ??= part;
      faults.push(checkCount(part) ?? (isInDoubt ? undefined : checkQuorum(text, statement, part, resolution)));
    }
    if (statement.kind === 'replace') faults.push(checkReplacement(statement, resolution));
    if (statement.kind === 'separation') faults.push(checkSeparation(statement, resolution));
    if (statement.duration) faults.push(checkDuration(statement));
    else if (!hasExpiry && !faults.some(Boolean)) faults.push(requireDeadline(statement, quorum));
    for (const fault of faults) if (fault) findings.push(fault);
  }
  return findings;
}

function checkCount({ kind, count, operands }: CountSyntax): Finding | undefined {
  const report = (message: string): Finding => errorAt(count, 'invalid-count', message);
  if (count.value < 1) return report('A count of 0 asks for nobody. Write 1 or more.');
  if (kind === 'threshold' && count.value > operands.length) {
    const listed = operands.length === 1 ? 'one' : operands.length;
    return report(`This asks for more than the ${listed} listed. Lower the count, or list more, with commas between.`);
  }
  return count.value > LIMITS.count ? report(`A count is at most ${LIMITS.count}. Lower it.`) : undefined;
}

function reportMisplacedQuorum(quorum: CountSyntax): Finding {
  const message =
    'A quorum counts votes, so it stands only after `endorsed-by`. To count the roles that one actor holds, list them: `2 of (A, B, C)`.';
  return errorAt(quorum, 'invalid-count', message);
}

function checkQuorum(
  text: string,
  statement: StatementSyntax,
  quorum: CountSyntax,
  { mentions }: Resolution,
): Finding | undefined {
  const [party] = quorum.operands;
  if (party?.kind === 'self') {
    const fixes = [replaceWith('Change to self', quorum, 'self')];
    return errorAt(quorum, 'invalid-count', '`self` is one actor, and has no quorum. Write `self` alone.', { fixes });
  }
  const role = party?.kind === 'role' ? mentions.get(party)?.role : undefined;
  if (!role || role.multi) return undefined;
  const wanted = `${role.path} is multi-instance;`;
  const message = `\`${role.path}\` has one holder, and a quorum counts several. Add \`${wanted}\`, or write the role alone.`;
  const fixes = [insertStatement(`Make ${role.path} multi-instance`, text, statement, wanted)];
  return errorAt(quorum, 'invalid-count', message, { fixes });
}

function checkReplacement(statement: StatementSyntax, { mentions }: Resolution): Finding | undefined {
  const topic = findTopic(statement);
  const role = topic && mentions.get(topic)?.role;
  if (!topic || !role?.multi) return undefined;
  const message = `\`${role.path}\` is multi-instance, so it has no one holder to replace. Use \`nominates\` for the newcomer and \`releases\` for the leaver.`;
  return errorAt(topic, 'invalid-replacement', message);
}

function checkSeparation({ roles }: StatementSyntax, { mentions }: Resolution): Finding | undefined {
  const seen = new Set<Role>();
  let creator: Role | undefined;
  for (const [index, written] of roles.entries()) {
    const role = mentions.get(written)?.role;
    if (!role) continue;
    if (seen.has(role)) {
      const repeat = { from: roles[index - 1]?.to ?? written.from, to: written.to };
      const fixes = roles.length > 2 ? [replaceWith(`Remove the second ${role.path}`, repeat, '')] : [];
      const message = `\`${role.path}\` is named twice, and cannot be kept apart from itself. Name each role once.`;
      return errorAt(written, 'invalid-separation', message, { fixes });
    }
    if (role.creator && creator) {
      const message = `Whoever creates a case holds both \`${creator.path}\` and \`${role.path}\`, so they cannot be separate. Have one of them nominated instead.`;
      return errorAt(written, 'invalid-separation', message);
    }
    seen.add(role);
    if (role.creator) creator = role;
  }
  return undefined;
}

function checkDuration(statement: StatementSyntax): Finding | undefined {
  const { kind, duration, endorsements, clauses, object } = statement;
  if (!duration) return undefined;
  if (kind !== 'expiry' && endorsements.length === 0) {
    const deadline = { from: (clauses.at(-1) ?? object ?? duration).to, to: duration.to };
    const message =
      'With no endorsers a request takes effect at once, so it needs no deadline. Remove it, or put `endorsed-by` and a role before `within`.';
    return errorAt(duration, 'invalid-deadline', message, {
      fixes: [replaceWith('Remove the deadline', deadline, '')],
    });
  }
  if (duration.seconds >= UNITS.minute && duration.seconds <= LIMITS.weeks * UNITS.week) return undefined;
  const message = `A deadline is from 1 minute to ${LIMITS.weeks} weeks. Write a ${duration.seconds ? 'shorter' : 'longer'} one.`;
  return errorAt(duration, 'invalid-deadline', message);
}

function requireDeadline(statement: StatementSyntax, quorum: CountSyntax | undefined): Finding | undefined {
  if (!quorum && (statement.kind !== 'replace' || statement.endorsements.length === 0)) return undefined;
  const problem = quorum
    ? 'A quorum needs a deadline, since too few may ever vote.'
    : 'A replacement with endorsers needs a deadline, since nothing else can happen to the role while it waits.';
  const message = `${problem} End the statement with \`within ${USUAL_DEADLINE}\`, or give the policy \`requests expire after ${USUAL_DEADLINE};\``;
  return errorAt(quorum ?? statement, 'invalid-deadline', message, { fixes: [addWithin(statement)] });
}

function checkExpiries(statements: readonly StatementSyntax[]): Finding[] {
  const [first, ...others] = statements.filter(({ kind }) => kind === 'expiry');
  if (!first) return [];
  const message =
    'A policy has one `requests expire after`. Remove one, and end with `within` each statement that needs another deadline.';
  const related = { from: first.from, to: first.to, message: 'The first is here.' };
  return others.map((other) => errorAt(other, 'invalid-deadline', message, { related }));
}
