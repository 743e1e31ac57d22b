import { verifyPolicy } from '../../verifier/verify-policy.ts';
import type { Answer, Job } from './verify-in-worker.ts';

function answer({ policy, maxStates }: Job): Answer {
  try {
    return { verdict: verifyPolicy(policy, { maxStates }) };
  } catch (error) {
    return { failure: error instanceof Error ? error.message : String(error) };
  }
}

self.onmessage = ({ data }: MessageEvent<Job>): void => self.postMessage(answer(data));
self.postMessage('ready');
