import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { type Command, InvalidArgumentError } from 'commander';
import { LOOPBACK, serveApp } from '../serve-app.ts';

// Browsers keep projects for each port, so the default never moves to another port by itself.
const DEFAULT_PORT = 7653;

export function register(program: Command): void {
  program
    .command('serve')
    .description(`serve the IDE on ${LOOPBACK} and print its address (the default command)`)
    .option('--port <number>', 'the port to listen on; 0 takes any free one', parsePort, DEFAULT_PORT)
    .action(serve);
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('A port is a number from 0 to 65535.');
  return Number(text);
}

async function serve({ port }: { port: number }): Promise<void> {
  // Resolved from the bundle, which is in dist/node.
  const folder = fileURLToPath(new URL(/* @vite-ignore */ '../app', import.meta.url));
  const server = await serveApp(folder, port).catch((error: NodeJS.ErrnoException) => {
    if (error.code === 'EADDRINUSE') {
      throw new Error(
        `Port ${port} is taken. If Rolebind is already running, open http://${LOOPBACK}:${port}/; otherwise choose another port with --port.`,
      );
    }
    if (error.code === 'EACCES')
      throw new Error(`You may not listen on port ${port}. Choose one above 1023 with --port.`);
    throw error;
  });
  console.log(`Rolebind is at http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`);
}
