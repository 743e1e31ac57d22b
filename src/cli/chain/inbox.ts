import { setTimeout } from 'node:timers/promises';
import { type Inbox, readInbox, type WaitingVote } from '../../chain/read-inbox.ts';
import { writeTime } from '../../chain/timeline.ts';
import { type Policy, spellParty } from '../../language/policy.ts';
import { describeRequest } from '../../lifecycle/describe-operation.ts';
import type { LoadedPolicy } from '../load-file.ts';
import { printProblem } from '../print-diagnostics.ts';
import { type ContractOptions, openContract, requireAddress, requireMatch } from './connect.ts';

interface InboxOptions extends ContractOptions {
  readonly account: string;
  readonly watch?: boolean;
  readonly json?: boolean;
}

const INTERVAL = 1000;

export async function inbox({ policy }: LoadedPolicy, options: InboxOptions): Promise<void> {
  const account = requireAddress(options.account, '--account');
  const contract = await openContract(policy, options);
  // Nothing leaves this, since a node that comes back may be behind, and show an old vote again.
  const printed = new Set<string>();
  function print(read: Inbox): Inbox {
    for (const vote of read.votes) {
      const key = [vote.caseId, vote.role, vote.actor, vote.request, vote.as].join();
      if (!printed.has(key)) console.log(options.json ? writeJson(policy, vote) : writeSentence(policy, vote));
      printed.add(key);
    }
    return read;
  }

  let known = print(await readInbox(contract, account));
  if (known.votes.length === 0 && !options.json) console.error(`No vote is waiting for ${account}.`);
  let isWatching = options.watch;
  process.stdout.once('error', () => (isWatching = false));
  for (let trouble: string | undefined; isWatching; ) {
    await setTimeout(INTERVAL);
    try {
      // A node that has restarted may have lost the contract.
      if (trouble) await requireMatch(contract);
      known = print(await readInbox(contract, account, { known }));
      if (trouble) console.error('rolebind: The node is answering again.');
      trouble = undefined;
    } catch (error) {
      const { message } = error as Error;
      if (message !== trouble) printProblem('warning', `${message} Still watching.`);
      trouble = message;
    }
  }
}

function writeJson(policy: Policy, { caseId, verb, role, actor, as, deadline }: WaitingVote): string {
  const [roleName, asName] = [role, as].map((party) => spellParty(policy, party));
  return JSON.stringify({ case: caseId, verb, role: roleName, actor, as: asName, deadline: deadline ?? null });
}

function writeSentence(policy: Policy, vote: WaitingVote): string {
  const before = vote.deadline ? `, before ${writeTime(vote.deadline)}` : '';
  return `Case ${vote.caseId}: vote as ${spellParty(policy, vote.as)} on ${describeRequest(policy, vote.verb, vote)}${before}.`;
}
