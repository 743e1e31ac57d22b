import { readCase } from '../../chain/read-case.ts';
import { readWholeHistory } from '../../chain/read-history.ts';
import { replayHistory, writeTime } from '../../chain/timeline.ts';
import { getStatement, type Policy, spellParty } from '../../language/policy.ts';
import type { Binding, CaseState } from '../../lifecycle/case-state.ts';
import { describeBallot } from '../../lifecycle/describe-ballot.ts';
import { describeRequest, labelParty } from '../../lifecycle/describe-operation.ts';
import type { LoadedPolicy } from '../load-file.ts';
import { type ContractOptions, openContract } from './connect.ts';

interface ShowOptions extends ContractOptions {
  readonly case: number;
  readonly at?: number;
  readonly json?: boolean;
}

export async function show({ policy }: LoadedPolicy, options: ShowOptions): Promise<void> {
  const { case: caseId, at } = options;
  const contract = await openContract(policy, options);
  // Read even for an earlier time, since the events of a case that does not exist would be searched for in vain.
  let { state } = await readCase(contract, caseId);
  if (at !== undefined) state = replayHistory(policy, (await readWholeHistory(contract, caseId)).entries, at);
  const sorted = state.bindings.toSorted((a, b) => a.role - b.role || a.actor.localeCompare(b.actor, 'en'));
  const bindings = sorted.map(({ role, actor, state }) => ({ role: spellParty(policy, role), actor, state }));
  if (options.json) return console.log(JSON.stringify({ case: caseId, bindings }));

  const heading = `Case ${caseId}${at === undefined ? '' : ` at ${writeTime(at)}`}`;
  if (at !== undefined && bindings.length === 0) return console.log(`${heading}: nobody holds a role.`);
  console.log(heading);
  const width = Math.max(...policy.roles.map(({ path }) => path.length));
  for (const { path } of policy.roles) {
    const lines = bindings.filter(({ role }) => role === path).map(({ actor, state }) => `${actor}  ${state}`);
    for (const line of lines.length > 0 ? lines : ['nobody']) console.log(`  ${path.padEnd(width)}  ${line}`);
  }
  for (const binding of sorted) printRequest(policy, state, binding);
}

function printRequest(policy: Policy, state: CaseState, binding: Binding): void {
  const { request, actor } = binding;
  if (!request) return;
  const what = describeRequest(policy, getStatement(policy, request.statement).verb, binding);
  const until = request.deadline ? ` until ${writeTime(request.deadline)}` : '';
  const ballot = describeBallot(policy, state, request, (party) => labelParty(policy, party, actor));
  console.log(`Waiting${until}: ${what}. ${ballot}`.trim());
}
