import { proxy, type Remote } from 'comlink';
import soljsonUrl from 'solc/soljson.js?url';
import type { Solc } from '../../solidity/solc.ts';
import { createWorkerClient } from '../workers/create-worker-client.ts';

export interface SolcJobs {
  /** Fetches and starts solc, unless it has. `onStage` hears how many bytes have come. */
  load(url: string, onStage: (stage: number | 'starting') => unknown): Promise<void>;
  compile(input: string): string;
}

/** The props of a `Progress`. */
export interface CompileProgress {
  readonly label: string;
  readonly value?: number;
}

/** A host that compresses the script reports another length than the one that is read. */
const SOLJSON_MEGABYTES = 10.9;

/** Past this many characters of input, starting a new worker is quicker than finishing an unwanted compilation. */
const LONG_INPUT = 100_000;

const UNWANTED = 'The compilation was dropped, since nothing was waiting for it.';

class CompilerCrash extends Error {}

const worker = createWorkerClient<SolcJobs>({
  start: () => new Worker(new URL('./solc-worker.ts', import.meta.url)),
  describeFailure: (detail) => describeLoadFailure(detail ?? 'its worker did not start'),
});

/** Ends the running compilation if it is long and nobody wants it. */
let makeWay: (() => void) | undefined;
let isWarm = false;

/** Whether solc has been given an input. Its first takes much longer than the rest. */
export function isSolcWarm(): boolean {
  return isWarm;
}

/** solc in the page's one compiler worker, which takes one input at a time. */
export function workerSolc(onProgress: (progress: CompileProgress) => void, isWanted: () => boolean): Solc {
  return {
    compile(input: string): Promise<string> {
      const isLong = input.length > LONG_INPUT;
      const interest = new AbortController();
      const job = async (solc: Remote<SolcJobs>): Promise<string> => {
        if (!isWanted()) throw new Error(UNWANTED);
        await load(solc, onProgress);
        makeWay = () => isLong && !isWanted() && interest.abort(new Error(UNWANTED));
        onProgress({ label: `Compiling the contract…${isLong ? ' A policy this large can take a minute.' : ''}` });
        return solc
          .compile(input)
          .catch(({ message }: Error) =>
            discardWorker(new CompilerCrash(`The Solidity compiler crashed (${message}). Your policy is untouched.`)),
          );
      };
      isWarm = true;
      makeWay?.();
      return worker.run(job, interest.signal).catch((error: unknown) => {
        // What crashed a worker that had done other work may well pass in a fresh one.
        if (error instanceof CompilerCrash) return worker.run(job, interest.signal);
        throw error;
      });
    },
  };
}

function load(solc: Remote<SolcJobs>, onProgress: (progress: CompileProgress) => void): Promise<void> {
  const report = (stage: number | 'starting'): void =>
    onProgress(
      stage === 'starting'
        ? { label: 'Starting the Solidity compiler…' }
        : {
            label: `Downloading the Solidity compiler (${SOLJSON_MEGABYTES} MB, once)…`,
            value: Math.min(1, stage / (SOLJSON_MEGABYTES * 1e6)),
          },
    );
  return solc
    .load(new URL(soljsonUrl, location.href).href, proxy(report))
    .catch(({ message }: Error) => discardWorker(describeLoadFailure(message)));
}

function describeLoadFailure(reason: string): Error {
  return new Error(`The Solidity compiler could not be loaded (${reason}). Check your connection, and try again.`);
}

/** solc cannot be trusted after it has thrown. */
function discardWorker(error: Error): never {
  worker.stop(error);
  throw error;
}
