import { writeNet } from '../../net/write-net.ts';
import { serveJobs } from '../workers/serve-jobs.ts';
import { layOut } from './layout/lay-out.ts';

const jobs = { layOut, writeNet };

export type NetJobs = typeof jobs;

serveJobs(jobs);
