import { type Address, encodeFunctionData } from 'viem';
import { startAnvil } from '../e2e/support/anvil.ts';
import { createChainClient, type Provider } from '../src/chain/chain-client.ts';
import { listCases } from '../src/chain/list-cases.ts';
import { readCase } from '../src/chain/read-case.ts';
import { deployPolicy } from '../src/chain/send-operation.ts';
import { nodeSolc } from '../src/cli/node-solc.ts';
import { EXAMPLES } from '../src/examples/examples.ts';
import { abi } from '../src/solidity/abi.ts';
import { compilePolicy } from '../src/solidity/compile-policy.ts';
import { readValid } from '../src/verifier/testing/read-valid.ts';
import { median, writeReport, writeTable } from './report.ts';

const RUNS = 9;

const anvil = await startAnvil();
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
const [creator, outsider] = (await request({ method: 'eth_accounts' })) as [Address, Address];
const policy = readValid(EXAMPLES[0].policy);
const { address } = await deployPolicy(client, creator, (await compilePolicy(policy, nodeSolc)).bytecode);
const contract = { client, address, policy };

async function measure(account?: Address): Promise<string> {
  const times: number[] = [];
  for (let run = 0; run < RUNS; run++) {
    requests = 0;
    const start = performance.now();
    const { caseIds } = await listCases(contract, { limit: 10, account });
    await Promise.all(caseIds.map((caseId) => readCase(contract, caseId)));
    times.push(performance.now() - start);
  }
  return `${Math.round(median(times))} ms, ${requests} requests`;
}

const creation = { from: creator, to: address, data: encodeFunctionData({ abi, functionName: 'createCase' }) };
const rows: (string | number)[][] = [];
let count = 0;
for (const size of [10, 100, 1000]) {
  for (; count < size; count++) await request({ method: 'eth_sendTransactionSync', params: [creation] });
  rows.push([size, await measure(), await measure(creator), await measure(outsider)]);
}
await anvil.stop();

writeReport(
  'cases',
  `# Listing cases

What it takes to read the first page of the list: its ten case numbers, and each case's whole state. The policy is the
order-to-cash example, on a local anvil. Times are medians of ${RUNS} runs, and leave out the wallet and the network.
The filter is slowest for an account with no cases, since it has to look at them all.

${writeTable(['Cases', 'All', 'Mine, with a role in every case', 'Mine, with a role in none'], rows)}`,
);
