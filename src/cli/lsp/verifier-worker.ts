import { parentPort } from 'node:worker_threads';
import { repairPolicy } from '../../repair/repair-policy.ts';
import { verifyPolicy } from '../../verifier/verify-policy.ts';

const jobs = {
  verifyPolicy,
  repairPolicy: ({ text, scenarios }: { text: string; scenarios: string }) => repairPolicy(text, { scenarios }),
};

export type Jobs = typeof jobs;

parentPort?.on('message', async ({ name, input }: { name: keyof Jobs; input: never }) => {
  parentPort?.postMessage(await jobs[name](input));
});
