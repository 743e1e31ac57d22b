import { verifyPolicy } from '../../verifier/verify-policy.ts';
import { serveJobs } from '../workers/serve-jobs.ts';

const jobs = { verifyPolicy };

export type VerifierJobs = typeof jobs;

serveJobs(jobs);
