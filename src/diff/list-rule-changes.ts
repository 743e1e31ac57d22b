import { listParties, listQuorums } from '../language/expression.ts';
import {
  type BindingConstraint,
  type Expression,
  listClauses,
  type Party,
  type Policy,
  type Statement,
} from '../language/policy.ts';
import { atLeast, countOf, type Remainder, reduceExpression } from '../language/reduce-expression.ts';
import { isQuorumRole } from '../lifecycle/count-votes.ts';
import { type Versions, withClauses } from './align-policies.ts';
import { areEquivalent, listExceptions, listSolutions } from './list-solutions.ts';

/** A made-up statement that can pass exactly where a case can show a change. */
export interface Probe {
  readonly statement: Statement;
  /** The clauses that must admit the actor at the deciding vote. */
  readonly atEnd: readonly BindingConstraint[];
  /** Its votes are to be cast as rejections. */
  readonly rejects?: boolean;
  /** The seconds to wait after it. */
  readonly wait?: number;
}

/** One way in which a statement differs between two versions. */
export type RuleChange = {
  /** If none of them can pass, the change has no effect. An `undefined` stands for probes that cannot be listed. */
  listProbes(canPass: (probe: Probe) => boolean): Iterable<Probe | undefined>;
} & (
  | { readonly kind: 'added' | 'removed'; readonly statement: Statement }
  | {
      readonly kind: 'wider' | 'narrower' | 'endorsers' | 'deadline';
      readonly statement: Statement;
      readonly was: Statement;
    }
);

const MOST_BALLOTS = 32;

export function keyOfStatement({ verb, requester, role }: Pick<Statement, 'verb' | 'requester' | 'role'>): string {
  return `${verb} ${requester} ${role}`;
}

/** How the statements of two aligned policies differ in meaning. */
export function listRuleChanges(policies: Versions<Policy>): RuleChange[] {
  const olds = new Map(policies.old.statements.map((each) => [keyOfStatement(each), each]));
  const changes = policies.new.statements.flatMap((statement) => {
    const was = olds.get(keyOfStatement(statement));
    olds.delete(keyOfStatement(statement));
    return was ? compareStatements(was, statement) : [wholeStatement('added', statement)];
  });
  return [...changes, ...[...olds.values()].map((statement) => wholeStatement('removed', statement))];
}

/** The probe for a request under these clauses that waits for these votes. */
export function probeFor(
  statement: Statement,
  clauses: readonly BindingConstraint[],
  endorsement?: Expression,
  atEnd: readonly BindingConstraint[] = [],
): Probe {
  const within = endorsement && statement.within;
  return { statement: { ...withClauses(statement, clauses), endorsement, within }, atEnd };
}

function wholeStatement(kind: 'added' | 'removed', statement: Statement): RuleChange {
  return { kind, statement, listProbes: () => [probeFor(statement, listClauses(statement))] };
}

function compareStatements(was: Statement, statement: Statement): RuleChange[] {
  const both = [...listClauses(was), ...listClauses(statement)];
  const changes: RuleChange[] = [];
  for (const [kind, admitting, refusing] of [
    ['wider', statement, was],
    ['narrower', was, statement],
  ] as const) {
    const exceptions = listExceptions(listClauses(admitting), listClauses(refusing));
    // The constraint is checked at the request, and again at the vote that would pass it.
    const probes = [
      ...exceptions.map((clauses) => probeFor(statement, clauses)),
      ...exceptions.flatMap((clauses) =>
        admitting.endorsement ? [probeFor(admitting, both, admitting.endorsement, clauses)] : [],
      ),
    ];
    if (probes.length > 0) changes.push({ kind, statement, was, listProbes: () => probes });
  }
  if (!haveSameEndorsers(was, statement)) {
    changes.push({
      kind: 'endorsers',
      statement,
      was,
      listProbes: (canPass) => probeEndorsers(was, statement, both, canPass),
    });
  }
  if (was.endorsement && statement.endorsement && was.within !== statement.within) {
    const wait = Math.min(was.within ?? Infinity, statement.within ?? Infinity);
    changes.push({ kind: 'deadline', statement, was, listProbes: () => [{ ...probeFor(statement, both), wait }] });
  }
  return changes;
}

function haveSameEndorsers(a: Statement, b: Statement): boolean {
  const areAlike = (isDual: boolean): boolean =>
    areEquivalent(
      [{ negated: false, expression: decide(a, isDual) }],
      [{ negated: false, expression: decide(b, isDual) }],
    );
  return listOddVoters(a, b).length === 0 && listOddCounts(a, b).length === 0 && areAlike(false) && areAlike(true);
}

/** The parties that have a vote in one statement only. */
function listOddVoters(a: Statement, b: Statement): Party[] {
  const [inA, inB] = [listParties(a.endorsement), listParties(b.endorsement)];
  return [...inA, ...inB].filter((party) => inA.includes(party) !== inB.includes(party));
}

/** The roles that vote as one in one statement, and holder by holder in the other. */
function listOddCounts(a: Statement, b: Statement): Party[] {
  const roles = [...listQuorums(a.endorsement), ...listQuorums(b.endorsement)].map(({ role }) => role);
  return [...new Set(roles)].filter((role) => isQuorumRole(a, role) !== isQuorumRole(b, role));
}

/** The acceptances that pass a request, or the rejections that fail it. */
function decide(
  { endorsement }: Statement,
  rejects: boolean,
  canVote: (party: Party) => boolean = () => true,
): Remainder {
  return reduceExpression(endorsement ?? true, (count, party) => canVote(party) && countOf(count, party), rejects);
}

function* probeEndorsers(
  was: Statement,
  statement: Statement,
  clauses: readonly BindingConstraint[],
  canPass: (probe: Probe) => boolean,
): Generator<Probe | undefined> {
  if (!was.endorsement || !statement.endorsement) return yield probeFor(statement, clauses);
  const timed = statement.within === undefined ? was : statement;
  const votesOf = (count: number, party: Party): Probe => probeFor(timed, clauses, countOf(count, party));
  for (const party of listOddVoters(was, statement)) yield votesOf(1, party);

  const parties = new Set([...listParties(was.endorsement), ...listParties(statement.endorsement)]);
  const voters = new Set([...parties].filter((party) => canPass(votesOf(1, party))));
  let ballots = 0;
  for (const rejects of [false, true]) {
    const [a, b] = [was, statement].map((each) => decide(each, rejects, (party) => voters.has(party)));
    for (const negated of [false, true]) {
      const conditions = [
        { negated, expression: a ?? false },
        { negated: !negated, expression: b ?? false },
      ];
      for (const votes of listSolutions(conditions)) {
        if (!votes || ++ballots > MOST_BALLOTS) return yield undefined;
        const all = atLeast(
          votes.size,
          [...votes].map(([party, count]) => countOf(count, party)),
        );
        yield typeof all === 'object' ? { ...probeFor(timed, clauses, all), rejects } : undefined;
      }
    }
  }

  // Two holders' votes show this, but so may one holder's that lapses when it leaves, and that has no probe.
  for (const role of listOddCounts(was, statement).filter((each) => voters.has(each))) {
    yield* [votesOf(2, role), { ...votesOf(2, role), rejects: true }, undefined];
  }
}
