import { spawn } from 'node:child_process';
import { findAnvil } from '../../scripts/find-anvil.mjs';

export interface Anvil {
  /** Its JSON-RPC address, on loopback. Its ten funded accounts are unlocked. */
  readonly url: string;
  readonly port: number;
  readonly chainId: number;
  stop(): Promise<void>;
}

export interface AnvilOptions {
  /** A free one by default. Give a stopped node's port to restart it. */
  readonly port?: number;
  readonly chainId?: number;
  readonly hardfork?: string;
  /** Further command-line arguments. */
  readonly args?: readonly string[];
}

/** Starts a real local chain, and resolves once it listens. */
export function startAnvil(options: AnvilOptions = {}): Promise<Anvil> {
  const { port = 0, chainId = 31337, hardfork = 'prague', args = [] } = options;
  const flags = ['--host', '127.0.0.1', '--port', `${port}`, '--chain-id', `${chainId}`, '--hardfork', hardfork];
  const child = spawn(findAnvil(), [...flags, ...args], { stdio: ['ignore', 'pipe', 'pipe'] });
  const kill = (): boolean => child.kill('SIGKILL');
  process.once('exit', kill);
  const closed = new Promise<void>((resolve) => child.once('close', () => resolve()));
  const stop = (): Promise<void> => {
    process.off('exit', kill);
    kill();
    return closed;
  };

  return new Promise((resolve, reject) => {
    let output = '';
    const read = (chunk: Buffer): void => {
      output += chunk;
      const listening = /Listening on 127\.0\.0\.1:(\d+)\s/.exec(output);
      if (!listening) return;
      // It logs every request, and would block on a pipe that nobody empties.
      for (const stream of [child.stdout, child.stderr]) stream.off('data', read).resume();
      resolve({ url: `http://127.0.0.1:${listening[1]}`, port: Number(listening[1]), chainId, stop });
    };
    child.stdout.on('data', read);
    child.stderr.on('data', read);
    child.once('error', reject);
    child.once('close', () => reject(new Error(`anvil stopped before it listened:\n${output}`)));
  });
}
