import { parentPort } from 'node:worker_threads';
import { verifyPolicy } from '../../verifier/verify-policy.ts';

const jobs = { verifyPolicy };

export type Jobs = typeof jobs;

parentPort?.on('message', ({ name, input }: { name: keyof Jobs; input: never }) => {
  parentPort?.postMessage(jobs[name](input));
});
