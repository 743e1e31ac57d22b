import { type Address, encodeFunctionData, getAddress, type Hex } from 'viem';
import { startAnvil } from '../e2e/support/anvil.ts';
import { createChainClient, type Provider } from '../src/chain/chain-client.ts';
import { listCases } from '../src/chain/list-cases.ts';
import type { PolicyContract } from '../src/chain/policy-contract.ts';
import { encodeOperation } from '../src/chain/quote-operation.ts';
import { readCase } from '../src/chain/read-case.ts';
import { readHead } from '../src/chain/read-head.ts';
import { readInbox } from '../src/chain/read-inbox.ts';
import { deployPolicy } from '../src/chain/send-operation.ts';
import { cachedSolc } from '../src/cli/testing/cached-solc.ts';
import { EXAMPLES } from '../src/examples/examples.ts';
import { abi } from '../src/solidity/abi.ts';
import { compilePolicy } from '../src/solidity/compile-policy.ts';
import { readValid } from '../src/verifier/testing/read-valid.ts';
import { median, writeReport, writeTable } from './report.ts';

const RUNS = 3;
const CASES = 1000;
const WAITING = 100;
const TEXT = `${EXAMPLES[0].policy}\nCustomer nominates Auditor endorsed-by Customer and self;`;

const anvil = await startAnvil({ args: ['--prune-history'] });
let requests = 0;
const request: Provider['request'] = async (call) => {
  requests++;
  const body = JSON.stringify({ jsonrpc: '2.0', id: 1, ...call });
  const response = await fetch(anvil.url, { method: 'POST', headers: { 'content-type': 'application/json' }, body });
  const { result, error } = await response.json();
  if (error) throw error;
  return result;
};
const client = createChainClient({ request });
const accounts = ((await request({ method: 'eth_accounts' })) as Address[]).map((each) => getAddress(each));
const [creator, nominee, outsider] = accounts as [Address, Address, Address];

async function measure(read: () => Promise<unknown>): Promise<string> {
  const times: number[] = [];
  for (let run = 0; run < RUNS; run++) {
    requests = 0;
    const start = performance.now();
    await read();
    times.push(performance.now() - start);
  }
  return `${Math.round(median(times)).toLocaleString('en')} ms, ${requests.toLocaleString('en')} requests`;
}

async function readPage(contract: PolicyContract, account?: Address): Promise<void> {
  const head = await readHead(client);
  const { caseIds } = await listCases(contract, { limit: 10, account, head });
  await Promise.all(caseIds.map((caseId) => readCase(contract, caseId, head)));
}

async function measureInterface(text: string): Promise<Record<string, string>> {
  const policy = readValid(text);
  const { address } = await deployPolicy(client, creator, (await compilePolicy(policy, cachedSolc)).bytecode);
  const contract = { client, address, policy };
  const send = (data: Hex): Promise<unknown> =>
    request({ method: 'eth_sendTransactionSync', params: [{ from: creator, to: address, data, gas: '0x30000' }] });
  const nominate = (caseId: number): Promise<unknown> =>
    send(encodeOperation(caseId, { op: 'nominate', by: creator, as: 1, role: policy.roles.length, actor: nominee }));
  for (let caseId = 1; caseId <= CASES; caseId++) {
    await send(encodeFunctionData({ abi, functionName: 'createCase' }));
    if (caseId % (CASES / WAITING) === 0) await nominate(caseId);
  }

  const known = await readInbox(contract, creator);
  await nominate(1);
  const measureInbox = (account: Address, votes: number, options = {}): Promise<string> =>
    measure(async () => {
      const { length } = (await readInbox(contract, account, options)).votes;
      if (length !== votes) throw new Error(`The inbox has ${length} votes, not ${votes}.`);
    });
  return {
    'A page of all cases': await measure(() => readPage(contract)),
    'A page of mine, with a role in none': await measure(() => readPage(contract, outsider)),
    'Inbox, with a role in every case': await measureInbox(creator, WAITING + 1),
    'Inbox, named only where a vote waits': await measureInbox(nominee, WAITING + 1),
    'Inbox, with a role in none': await measureInbox(outsider, 0),
    'Inbox, watching: one case has changed': await measureInbox(creator, WAITING + 1, { known }),
  };
}

const first = await measureInterface(TEXT);
const second = await measureInterface(`${TEXT}\nrequests expire after 14 days;`);
await anvil.stop();

const rows = Object.entries(first).map(([name, cell]) => [name, cell, second[name] ?? '']);
writeReport(
  'cases',
  `# Reading ${CASES.toLocaleString('en')} cases

The policy is order-to-cash with one more endorsed role, on a local anvil, and a vote waits in ${WAITING + 1} cases. A page is
ten cases, each read whole. Times are medians of ${RUNS} runs of the library, and leave out the wallet, the network and the
command's start. Interface 1 has no view of requests across cases, so its inbox reads each case in which the account
could vote.

${writeTable(['Reading', 'Interface 1', 'Interface 2'], rows)}`,
);
