import { LINE_END } from '../language/characters.ts';
import { listParties } from '../language/expression.ts';
import { joinWords } from '../language/join-words.ts';
import { nameKey, quoteName } from '../language/name.ts';
import { getStatement, labelRole, type Party, type Policy, type RoleId, SELF } from '../language/policy.ts';
import { applyOperation } from '../lifecycle/apply-operation.ts';
import { type Actor, type CaseState, createCase, listHolders } from '../lifecycle/case-state.ts';
import type { Operation } from '../lifecycle/operation.ts';
import type { Counterexample } from '../verifier/verdict.ts';
import { type Action, listActors } from './scenario.ts';
import { writeStep } from './write-step.ts';

/** Roles, and nominees for each. More would bury the cause, when a hundred roles hang on one. */
const MOST_TRIED = 6;

/** A scenario that takes the counterexample's steps and then tries the ways on. It passes while the policy has the fault. */
export function writeCounterexample(policy: Policy, counterexample: Counterexample): string {
  const { creator, operations, lostAt, stuck, explanation } = counterexample;
  const steps: Action[] = [{ kind: 'create', actor: creator }];
  let state = createCase(policy, creator);
  for (const operation of operations) {
    const outcome = applyOperation(policy, state, operation);
    if (!outcome.allowed) throw new RangeError('The counterexample is not one of this policy.');
    state = outcome.state;
    steps.push({ kind: 'operate', operation, refused: false });
  }

  const newcomer = makeUpActor(listActors(steps));
  const named = stuck.map((role) => labelRole(policy, role));
  const title = `Stuck without ${joinWords(named, 'and', 3)}`;
  const tries = stuck.slice(0, MOST_TRIED).flatMap((role) => tryWaysOn(policy, state, role, creator, newcomer));
  const write = (step: Action): string => `${writeStep(policy, step)};`;
  const body = [
    ...steps.map(
      (step, index) => write(step) + (index === lostAt ? ' // From here on, the case cannot complete.' : ''),
    ),
    ...explanation.map((sentence) => `// ${sentence.replace(LINE_END, ' ')}`),
    ...tries.map(write),
  ];
  return [
    '// This passes while the policy can get stuck this way.',
    `scenario ${quoteName(title)} {`,
    ...body.map((line) => `  ${line}`),
    '}\n',
  ].join('\n');
}

/** What shows that a role cannot be filled: its nominees still wait, and the votes and nominations are refused. */
function tryWaysOn(policy: Policy, state: CaseState, role: RoleId, creator: Actor, newcomer: Actor): Action[] {
  const attempt = (op: Operation['op'], as: Party, actor: Actor): Action[] => {
    const nominee = state.bindings.find((each) => each.role === as)?.actor;
    const by = as === SELF ? actor : (listHolders(state, as)[0] ?? nominee ?? creator);
    const operation = { op, by, as, role, actor };
    return applyOperation(policy, state, operation).allowed ? [] : [{ kind: 'operate', operation, refused: true }];
  };
  const waiting = state.bindings.filter((each) => each.role === role);
  const votes = waiting.flatMap(({ actor, request }) =>
    listParties(request && getStatement(policy, request.statement).endorsement)
      .filter((party) => !request?.accepted.includes(party))
      .flatMap((party) => attempt('accept', party, actor)),
  );
  const nominations = policy.statements
    .filter((statement) => statement.verb === 'nominate' && statement.role === role)
    .flatMap(({ requester, constraint }) => {
      // An `in` refuses any newcomer, so it is those who hold its roles that show the fault.
      const pool = constraint?.negated === false ? listParties(constraint.expression) : [];
      const holders = [...new Set(pool.flatMap((each) => listHolders(state, each)))].slice(0, MOST_TRIED);
      return (holders.length > 0 ? holders : [newcomer]).flatMap((actor) => attempt('nominate', requester, actor));
    });
  const states = (waiting.length > 0 ? waiting : [{ actor: newcomer, state: 'unbound' as const }]).map(
    (each): Action => ({ kind: 'expect-state', role, actor: each.actor, state: each.state }),
  );
  return [...votes, ...nominations, ...states];
}

function makeUpActor(taken: readonly Actor[]): Actor {
  const keys = new Set(taken.map(nameKey));
  let name = 'zoe';
  for (let number = 2; keys.has(name); number++) name = `zoe${number}`;
  return name;
}
