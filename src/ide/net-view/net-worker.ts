import { expose } from 'comlink';
import { writeNet } from '../../net/write-net.ts';
import { layOut } from './layout/lay-out.ts';

const jobs = { layOut, writeNet };

export type NetJobs = typeof jobs;

expose(jobs);
