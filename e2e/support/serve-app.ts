import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { LOOPBACK, serveApp } from '../../src/cli/serve-app.ts';

export function addressOf(server: Server) {
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}

export function stopServer(server: Server) {
  server.close();
  server.closeAllConnections();
}

/** Serves the built app on a free port for the whole run. Workers read the address from the environment. */
export default async function setUp() {
  const server = await serveApp('dist/app', 0);
  process.env.ROLEBIND_URL = addressOf(server);
  return () => stopServer(server);
}
