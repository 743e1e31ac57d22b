import { ChainError } from '../../../chain/chain-error.ts';
import { type PlannedStep, planSteps } from '../../../chain/plan-steps.ts';
import { findRequestId } from '../../../chain/quote-operation.ts';
import type { ChainCase } from '../../../chain/read-case.ts';
import type { Policy } from '../../../language/policy.ts';
import type { Binding, CaseState } from '../../../lifecycle/case-state.ts';
import type { NameActor } from '../../../lifecycle/describe-operation.ts';
import { isRequest, type Operation } from '../../../lifecycle/operation.ts';
import { encodeRequestId } from '../../../solidity/packet.ts';
import type { Draft } from './draft-store.ts';

export interface DraftPlan {
  /** The case after the signed steps, and the drafts that are allowed. */
  readonly after: ChainCase;
  /** One for each draft, up to the first that is not allowed. */
  readonly steps: readonly PlannedStep[];
  /** Why that one is not. */
  readonly refusal?: string;
}

export const OTHER_REQUEST = 'That request has been settled, and a new one made since.';

/** Tries drafts after a packet's steps. A draft never answers another request than the one that its author saw. */
export function planDrafts(
  policy: Policy,
  chainCase: ChainCase,
  signed: readonly Operation[],
  drafts: readonly Draft[],
  name: NameActor,
): DraftPlan {
  const idOf = (step: PlannedStep): bigint | undefined =>
    chainCase.turns ? encodeRequestId(step) : findRequestId(chainCase, step);
  let plan: DraftPlan = { after: chainCase, steps: [] };
  for (let count = 0; count <= drafts.length; count++) {
    try {
      const { steps, state } = planSteps(policy, chainCase, [...signed, ...drafts.slice(0, count)], name);
      const [seen, last] = [drafts[count - 1]?.request, steps.at(-1)];
      if (seen !== undefined && last && seen !== idOf(last)) return { ...plan, refusal: OTHER_REQUEST };
      const made = chainCase.turns ? steps.map((step) => ({ ...step, id: encodeRequestId(step) })) : [];
      const requests = [...made.reverse(), ...chainCase.requests];
      plan = {
        after: { ...chainCase, state: dropDeadlines(state, steps), requests },
        steps: steps.slice(signed.length),
      };
    } catch (error) {
      if (!(error instanceof ChainError)) throw error;
      return { ...plan, refusal: error.message };
    }
  }
  return plan;
}

/** A request that these steps make has no deadline until they are sent. */
function dropDeadlines(state: CaseState, steps: readonly Operation[]): CaseState {
  const isNew = ({ role, actor }: Binding): boolean =>
    steps.some((step) => isRequest(step) && step.role === role && step.actor === actor);
  const bindings = state.bindings.map((each) =>
    each.request && isNew(each) ? { ...each, request: { ...each.request, deadline: undefined } } : each,
  );
  return { ...state, bindings };
}
