import { listParties } from '../../language/expression.ts';
import type { Expression, Party } from '../../language/policy.ts';

/** An endorsement in which blocs of outside roles vote as one party. A bloc's number is negative. */
export interface Ballot {
  readonly expression: Expression;
  readonly blocs: ReadonlyMap<Party, Expression>;
}

/**
 * Joins endorsers that are of one `kind`, and that have no other part in the endorsement. Until such a bloc's own
 * expression is settled it can still go either way, so the order of its votes does not count: n votes make three
 * states and not 3^n. A party with no kind votes alone.
 */
export function formBallot(endorsement: Expression, kindOf: (party: Party) => string | undefined): Ballot {
  const blocs = new Map<Party, Expression>();
  const everywhere = countMentions([endorsement]);

  const join = (expression: Expression): Expression => {
    if (expression.kind === 'party') return expression;
    const kinds = expression.operands.map((operand) => {
      const [kind, ...others] = listParties(operand).map(kindOf);
      return others.every((other) => other === kind) ? kind : undefined;
    });
    const operands: Expression[] = [];
    for (const kind of new Set(kinds)) {
      const members = expression.operands.filter((_, index) => kinds[index] === kind);
      const here = countMentions(members);
      if (kind && here.size > 1 && [...here].every(([party, count]) => everywhere.get(party) === count)) {
        const party = -1 - blocs.size;
        blocs.set(party, { kind: expression.kind === 'or' ? 'or' : 'and', operands: members });
        operands.push({ kind: 'party', party });
      } else operands.push(...members.map(join));
    }
    return { kind: expression.kind === 'or' ? 'or' : 'and', operands };
  };
  return { expression: join(endorsement), blocs };
}

function countMentions(expressions: readonly Expression[], counts = new Map<Party, number>()): Map<Party, number> {
  for (const each of expressions) {
    if (each.kind === 'party') counts.set(each.party, (counts.get(each.party) ?? 0) + 1);
    else countMentions(each.operands, counts);
  }
  return counts;
}

/** What is left of an endorsement after a vote: true once it has passed, false once it has failed. */
export function castVote(expression: Expression, party: Party, accept: boolean): Expression | boolean {
  if (expression.kind === 'party') return expression.party === party ? accept : expression;
  const decisive = expression.kind === 'or';
  const operands: Expression[] = [];
  for (const operand of expression.operands) {
    const left = castVote(operand, party, accept);
    if (left === decisive) return decisive;
    if (typeof left !== 'boolean') operands.push(left);
  }
  return operands.length > 1 ? { kind: expression.kind === 'or' ? 'or' : 'and', operands } : (operands[0] ?? !decisive);
}
