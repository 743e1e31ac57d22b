import type { AddressInfo } from 'node:net';
import { LOOPBACK, serveApp } from '../../src/cli/serve-app.ts';

/** Serves the built app on a free port for the whole run. Workers read the address from the environment. */
export default async function setUp() {
  const server = await serveApp('dist/app', 0);
  process.env.ROLEBIND_URL = `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
  return () => {
    server.close();
    server.closeAllConnections();
  };
}
