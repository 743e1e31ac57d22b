import { diffPolicies } from '../../diff/diff-policies.ts';
import { type Repair, type RepairOptions, repairPolicy } from '../../repair/repair-policy.ts';
import { serveJobs } from '../workers/serve-jobs.ts';

const jobs = {
  diffPolicies,
  // A function crosses to a worker only as an argument of its own.
  repairPolicy: (text: string, options: RepairOptions, onRepair: (repair: Repair) => void): Promise<Repair[]> =>
    repairPolicy(text, { ...options, onRepair }),
};

export type ReviseJobs = typeof jobs;

serveJobs(jobs);
