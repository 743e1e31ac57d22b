import { expose } from 'comlink';

/** The worker's end of `createWorkerClient`: offers its functions to the page, and says that they are there. */
export function serveJobs(jobs: object): void {
  expose(jobs);
  self.postMessage('ready');
}
