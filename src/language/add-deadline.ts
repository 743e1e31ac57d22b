import { type Fix, insertStatement, replaceWith, type TextEdit } from './diagnostic.ts';
import { USUAL_DEADLINE } from './duration.ts';
import { parsePolicy } from './parse-policy.ts';
import { canWaitForEver, type Policy, type Range, type Statement } from './policy.ts';

/**
 * The fix after which no request can wait for ever, or none of `statement` if that is given; or nothing if none can.
 * `policy` must be what `text` reads as.
 */
export function addDeadline(text: string, policy: Policy, statement?: Statement): Fix | undefined {
  if (!(statement ? [statement] : policy.statements).some(canWaitForEver)) return undefined;
  if (statement) return addWithin(statement.range);
  const [first = { from: 0, to: 0 }] = parsePolicy(text).statements;
  const title = `Let requests expire after ${USUAL_DEADLINE}`;
  return insertStatement(title, text, first, `requests expire after ${USUAL_DEADLINE};`);
}

/** Ends the statement in this range with the usual deadline. */
export function addWithin({ to }: Range): Fix {
  return replaceWith(`Add within ${USUAL_DEADLINE}`, { from: to, to }, ` within ${USUAL_DEADLINE}`);
}

/** The edits that a statement needs before it may have a quorum. */
export function ensureDeadline({ within, range }: Statement): readonly TextEdit[] {
  return within === undefined ? addWithin(range).edits : [];
}
