import soljsonUrl from 'solc/soljson.js?url';
import type { Solc } from '../../solidity/solc.ts';

export interface SolcRequest {
  readonly url: string;
  readonly input: string;
}

export type SolcReply =
  | { readonly kind: 'downloading'; readonly bytes: number }
  | { readonly kind: 'starting' | 'compiling' }
  | { readonly kind: 'done'; readonly output: string }
  | { readonly kind: 'failed'; readonly reason: string };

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

let worker: Worker | undefined;
let queue: Promise<unknown> = Promise.resolve();
/** Ends the running compilation if it is long and nobody wants it. */
let makeWay: (() => void) | undefined;

/** solc in the page's one compiler worker, which takes one input at a time. */
export function workerSolc(onProgress: (progress: CompileProgress) => void, isWanted: () => boolean): Solc {
  return {
    compile(input: string): Promise<string> {
      const attempt = (): Promise<string> => run(input, onProgress, isWanted);
      makeWay?.();
      const output = queue.then(attempt).catch((error: unknown) => {
        // What crashed a worker that had done other work may well pass in a fresh one.
        if (error instanceof CompilerCrash) return attempt();
        throw error;
      });
      queue = output.catch(() => undefined);
      return output;
    },
  };
}

function run(input: string, onProgress: (progress: CompileProgress) => void, isWanted: () => boolean): Promise<string> {
  if (!isWanted()) throw new Error(UNWANTED);
  worker ??= new Worker(new URL('./solc-worker.ts', import.meta.url));
  const current = worker;
  return new Promise((resolve, reject) => {
    let compiling = false;
    // solc cannot be trusted after it has thrown.
    const discard = (error: unknown): void => {
      makeWay = undefined;
      current.terminate();
      worker = undefined;
      reject(error);
    };
    makeWay = () => {
      if (compiling && input.length > LONG_INPUT && !isWanted()) discard(new Error(UNWANTED));
    };
    const fail = (reason: string): void =>
      discard(
        compiling
          ? new CompilerCrash(`The Solidity compiler crashed (${reason}). Your policy is untouched.`)
          : new Error(`The Solidity compiler could not be loaded (${reason}). Check your connection, and try again.`),
      );
    current.onerror = (event) => {
      event.preventDefault();
      fail(event.message || 'its worker did not start');
    };
    current.onmessage = ({ data: reply }: MessageEvent<SolcReply>) => {
      if (reply.kind === 'failed') fail(reply.reason);
      else if (reply.kind === 'done') {
        makeWay = undefined;
        resolve(reply.output);
      } else if (reply.kind === 'downloading') {
        const value = Math.min(1, reply.bytes / (SOLJSON_MEGABYTES * 1e6));
        onProgress({ label: `Downloading the Solidity compiler (${SOLJSON_MEGABYTES} MB, once)…`, value });
      } else {
        compiling = reply.kind === 'compiling';
        const long = input.length > LONG_INPUT ? ' A policy this large can take a minute.' : '';
        onProgress({ label: compiling ? `Compiling the contract…${long}` : 'Starting the Solidity compiler…' });
      }
    };
    current.postMessage({ url: new URL(soljsonUrl, location.href).href, input } satisfies SolcRequest);
  });
}
