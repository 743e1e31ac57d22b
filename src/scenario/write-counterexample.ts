import { LINE_END } from '../language/characters.ts';
import { listParties, satisfies, writeExpression } from '../language/expression.ts';
import { joinWords } from '../language/join-words.ts';
import { nameKey } from '../language/name.ts';
import {
  type Assertion,
  getStatement,
  labelRole,
  listClauses,
  type Party,
  type Policy,
  type RoleId,
  SELF,
} from '../language/policy.ts';
import { applyOperation } from '../lifecycle/apply-operation.ts';
import { type Actor, type CaseState, createCase, holds, listHolders, stateOf } from '../lifecycle/case-state.ts';
import type { Operation } from '../lifecycle/operation.ts';
import { passTime } from '../lifecycle/pass-time.ts';
import { type Counterexample, listSteps, type Trace } from '../verifier/verdict.ts';
import { type Action, listActors } from './scenario.ts';
import { writeScenario, writeSteps } from './write-step.ts';

/** Roles, and nominees for each. More would bury the cause, when a hundred roles hang on one. */
const MOST_TRIED = 6;

/** A scenario that takes the counterexample's steps and then tries the ways on. It passes while the policy has the fault. */
export function writeCounterexample(policy: Policy, counterexample: Counterexample): string {
  const { creator, lostAt, stuck, explanation } = counterexample;
  const { steps, state } = takeSteps(policy, counterexample);
  const newcomer = makeUpActor(listActors(steps));
  const named = stuck.map((role) => labelRole(policy, role));
  const title = stuck.length > 0 ? `Stuck without ${joinWords(named, 'and', 3)}` : 'Stuck';
  const tries = stuck.slice(0, MOST_TRIED).flatMap((role) => tryWaysOn(policy, state, role, creator, newcomer));
  return writeScenario('This passes while the policy can get stuck this way.', title, [
    ...writeSteps(policy, steps).map((line, index) =>
      index === lostAt ? `${line} // From here on, the case cannot complete.` : line,
    ),
    ...explanation.map((sentence) => `// ${sentence.replace(LINE_END, ' ')}`),
    ...writeSteps(policy, tries),
  ]);
}

/** A scenario that takes the steps that break an assertion, and then shows who holds what. */
export function writeBrokenAssertion(policy: Policy, { role, negated, expression }: Assertion, trace: Trace): string {
  const { steps, state } = takeSteps(policy, trace);
  const actor = listHolders(state, role).find(
    (holder) => satisfies(expression, (party) => holds(state, party, holder)) === negated,
  );
  if (actor === undefined) throw new RangeError('These steps do not break the assertion.');
  const facts = [...new Set([role, ...listParties(expression)])].map(
    (each): Action => ({ kind: 'expect-state', actor, role: each, state: stateOf(state, each, actor) }),
  );
  const roles = writeExpression(expression, (party) => labelRole(policy, party));
  const title = `${labelRole(policy, role)} can be ${negated ? 'in' : 'outside'} ${roles}`;
  const lines = writeSteps(policy, [...steps, ...facts]);
  return writeScenario('This passes while the assertion can be broken this way.', title, lines);
}

function takeSteps(policy: Policy, trace: Trace): { steps: Action[]; state: CaseState } {
  const { creator } = trace;
  const steps: Action[] = [{ kind: 'create', actor: creator }];
  let state = createCase(policy, creator);
  for (const step of listSteps(trace)) {
    if (step.op === 'wait') {
      state = passTime(policy, state, step.seconds);
      steps.push({ kind: 'wait', seconds: step.seconds });
    } else {
      const outcome = applyOperation(policy, state, step);
      if (!outcome.allowed) throw new RangeError('The steps are not those of this policy.');
      state = outcome.state;
      steps.push({ kind: 'operate', operation: step, refused: false });
    }
  }
  return { steps, state };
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
    .flatMap((statement) => {
      // An `in` refuses any newcomer, so it is those who hold its roles that show the fault.
      const pool = listClauses(statement).flatMap(({ negated, expression }) =>
        negated ? [] : listParties(expression),
      );
      const holders = [...new Set(pool.flatMap((each) => listHolders(state, each)))].slice(0, MOST_TRIED);
      return (holders.length > 0 ? holders : [newcomer]).flatMap((actor) =>
        attempt('nominate', statement.requester, actor),
      );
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
