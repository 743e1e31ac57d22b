import { ensureDeadline } from './add-deadline.ts';
import type { ReadText } from './analyze-policy.ts';
import { type Finding, type TextEdit, warningAt } from './diagnostic.ts';
import { listQuorums } from './expression.ts';
import type { Role, Statement } from './policy.ts';
import { type ExpressionSyntax, listParts } from './syntax.ts';

/** `one-holder-decides` and `repeated-party`: endorsements that need fewer votes than they seem to. */
export function warnOfVotes(read: ReadText): Finding[] {
  return read.draft.statements.flatMap((statement) => {
    if (!statement.endorsement) return [];
    const endorsements = read.sources.get(statement)?.endorsements ?? [];
    // Several `endorsed-by` clauses are one conjunction.
    const parts = listParts(
      endorsements.length > 1 ? [{ kind: 'and', operands: endorsements, ...statement.range }] : endorsements,
    );
    const repeats = parts.map((part) => warnOfRepeat(read, statement, part)).filter((each) => each !== undefined);
    return repeats.length > 0 ? repeats : (warnOfOneHolder(read, statement, parts) ?? []);
  });
}

function findRole({ mentions }: ReadText, part: ExpressionSyntax): Role | undefined {
  return part.kind === 'role' ? mentions.get(part)?.role : undefined;
}

function countBefore({ from }: ExpressionSyntax, count: number): TextEdit {
  return { from, to: from, insert: `${count} of ` };
}

function warnOfOneHolder(
  read: ReadText,
  statement: Statement,
  parts: readonly ExpressionSyntax[],
): Finding | undefined {
  for (const part of parts) {
    const role = findRole(read, part);
    if (!role?.multi || (role.id !== statement.requester && role.id !== statement.role)) continue;
    if (listQuorums(statement.endorsement).some((quorum) => quorum.role === role.id)) return undefined;
    const vetoes = statement.verb === 'release' ? 'can vote on their own release' : 'decides for all the others';
    const effect = role.id === statement.requester ? 'can make this request and endorse it too' : vetoes;
    const message = `Any one holder votes for \`${role.path}\`, so one of them ${effect}. Ask for a quorum, such as \`2 of ${role.path}\`, or let another role endorse.`;
    const fixes = [
      { title: `Change to 2 of ${role.path}`, edits: [countBefore(part, 2), ...ensureDeadline(statement)] },
    ];
    return warningAt(part, 'one-holder-decides', message, { fixes });
  }
  return undefined;
}

function warnOfRepeat(read: ReadText, statement: Statement, list: ExpressionSyntax): Finding | undefined {
  if (list.kind !== 'and' && list.kind !== 'threshold') return undefined;
  const { text } = read;
  const { operands } = list;
  const identify = (part: ExpressionSyntax): unknown => findRole(read, part) ?? (part.kind === 'self' ? 'self' : part);
  const seen = new Set<unknown>();
  // To list a single holder twice in a threshold is how its vote is given weight.
  const second = operands.find(
    (each) => seen.size === seen.add(identify(each)).size && (list.kind === 'and' || findRole(read, each)?.multi),
  );
  if (!second) return undefined;
  const role = findRole(read, second);
  const name = role?.path ?? 'self';
  const [first = second, ...repeats] = operands.filter((each) => identify(each) === identify(second));
  const quorum = `${repeats.length + 1} of ${name}`;
  const advice = role?.multi ? `For several holders, write \`${quorum}\`.` : 'Name it once.';
  const message = `\`${name}\` votes once, however often it is named. ${advice}`;

  const removals = operands.flatMap((each, index) =>
    each !== first && identify(each) === identify(first)
      ? { from: operands[index - 1]?.to ?? 0, to: each.to, insert: '' }
      : [],
  );
  // A parenthesis or a comment between two operands must not go with the repeat.
  const isPlain = list.kind === 'and' && !removals.some(({ from, to }) => /[()/]/.test(text.slice(from, to)));
  const fix = role?.multi
    ? {
        title: `Change to ${quorum}`,
        edits: [countBefore(first, repeats.length + 1), ...removals, ...ensureDeadline(statement)],
      }
    : { title: `Name ${name} once`, edits: removals };
  return warningAt(second, 'repeated-party', message, { fixes: isPlain ? [fix] : [] });
}
