import { writeDuration } from '../language/duration.ts';
import { joinWords } from '../language/join-words.ts';
import { spellName } from '../language/name.ts';
import { getStatement, labelRole, listPerformers, type Policy, type RoleId } from '../language/policy.ts';
import { findPendingStatement } from '../lifecycle/apply-operation.ts';
import { type Actor, type BindingState, type CaseState, findBinding } from '../lifecycle/case-state.ts';
import { describeRequest } from '../lifecycle/describe-operation.ts';
import { describeRefusal } from '../lifecycle/describe-refusal.ts';
import { isRequest, type Operation, type Refusal } from '../lifecycle/operation.ts';
import { UNSEATS } from '../lifecycle/settle-request.ts';
import type { Action, Scenario, ScenarioStep } from './scenario.ts';

const MOST_NAMED = 6;

/** A case on the model or on a chain. Whatever is behind it does all the judging. */
interface DrivenCase {
  /** Carries the operation out, or gives the reason why not. */
  operate(operation: Operation): Promise<Refusal | undefined>;
  /** Lets time pass, with no operation by anyone. */
  wait(seconds: number): Promise<void>;
  stateOf(role: RoleId, actor: Actor): Promise<BindingState>;
  canPerform(task: number, actor: Actor): Promise<boolean>;
  read(): Promise<CaseState>;
  /** On a chain, the gas of all its transactions so far, the one that created it included. */
  countGas?(): number;
}

/** Creates a new case. */
export type ScenarioDriver = (creator: Actor) => Promise<DrivenCase>;

export interface StepResult {
  readonly passed: boolean;
  /** What happened, or why the step failed, in sentences. */
  readonly note: string;
  /** If the step was a transaction. */
  readonly gas?: number;
}

export interface ScenarioResult {
  readonly scenario: Scenario;
  readonly passed: boolean;
  /** One for each step that ran. A scenario stops at its first failure. */
  readonly steps: readonly StepResult[];
  /** The case after the last of those. */
  readonly state: CaseState;
}

export async function runScenario(
  policy: Policy,
  scenario: Scenario,
  driver: ScenarioDriver,
  onStep?: (soFar: readonly StepResult[]) => void,
): Promise<ScenarioResult> {
  const [first] = scenario.steps;
  if (first?.kind !== 'create') throw new RangeError('A scenario must start by creating its case.');
  const driven = await driver(first.actor);
  const steps: StepResult[] = [];
  let passed = true;
  let spent = 0;
  for (const step of scenario.steps) {
    const result = await runStep(policy, driven, step);
    const gas = (driven.countGas?.() ?? 0) - spent;
    spent += gas;
    steps.push(gas > 0 ? { ...result, gas } : result);
    onStep?.(steps);
    passed = result.passed;
    if (!passed) break;
  }
  return { scenario, passed, steps, state: await driven.read() };
}

/** The step that a scenario stopped at, and why. */
export function findFailure({
  scenario,
  passed,
  steps,
}: ScenarioResult): { step: ScenarioStep; note: string } | undefined {
  const step = scenario.steps[steps.length - 1];
  const last = steps.at(-1);
  return !passed && step && last ? { step, note: last.note } : undefined;
}

async function runStep(policy: Policy, driven: DrivenCase, step: Action): Promise<StepResult> {
  const tell = async (role: RoleId, actor: Actor): Promise<string> =>
    `${actor} is ${await driven.stateOf(role, actor)} for ${labelRole(policy, role)}`;

  switch (step.kind) {
    case 'create': {
      const roles = policy.roles.filter((role) => role.creator).map((role) => labelRole(policy, role.id));
      return { passed: true, note: `${step.actor} holds ${roles.join(', ')}.` };
    }
    case 'operate': {
      const { operation, refused, because } = step;
      const answered = await describeAnswer(policy, driven, operation);
      const refusal = await driven.operate(operation);
      if (refusal) {
        const note = describeRefusal(policy, await driven.read(), operation, refusal);
        if (!because || because === refusal) return { passed: refused, note };
        return { passed: false, note: `This is refused because ${refusal}, and not because ${because}. ${note}` };
      }
      const now = await tell(operation.role, operation.actor);
      return {
        passed: !refused,
        note: refused ? `This should be refused, but it is allowed: now ${now}.` : `${answered}${now}.`,
      };
    }
    case 'wait': {
      const before = await driven.read();
      await driven.wait(step.seconds);
      const expired = listEnded(policy, before, await driven.read());
      const fact =
        expired.length > 0 ? `time has run out for ${joinWords(expired, 'and', MOST_NAMED)}` : 'no request has expired';
      return { passed: true, note: `After ${writeDuration(step.seconds)}, ${fact}.` };
    }
    case 'expect-state': {
      const passed = (await driven.stateOf(step.role, step.actor)) === step.state;
      return { passed, note: `${await tell(step.role, step.actor)}${passed ? '' : `, not ${step.state}`}.` };
    }
    case 'expect-task': {
      const task = policy.tasks[step.task - 1];
      if (!task) throw new RangeError(`The policy has no task number ${step.task}.`);
      const can = await driven.canPerform(task.id, step.actor);
      const fact = `${step.actor} ${can ? 'can' : 'cannot'} perform ${spellName(task.name)}`;
      const reasons = await Promise.all(listPerformers(task).map((role) => tell(role, step.actor)));
      return { passed: can === step.can, note: `${fact}, because ${joinWords(reasons, 'and')}.` };
    }
  }
}

/** A scenario writes every vote as if on a nomination, so the note says when it is not. */
async function describeAnswer(policy: Policy, driven: DrivenCase, operation: Operation): Promise<string> {
  const verb = !isRequest(operation) && findPendingStatement(policy, await driven.read(), operation)?.verb;
  return verb && UNSEATS[verb] ? `This ${operation.op}s ${describeRequest(policy, verb, operation)}: ` : '';
}

/** The requests that were pending, and are no longer. */
function listEnded(policy: Policy, before: CaseState, after: CaseState): string[] {
  return before.bindings.flatMap(({ role, actor, request }) =>
    request && !findBinding(after, role, actor)?.request
      ? describeRequest(policy, getStatement(policy, request.statement).verb, { role, actor })
      : [],
  );
}
