import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

/** A public node's limits, in front of a local one. Set the fields at any time. */
export interface Proxy {
  readonly url: string;
  /** The most blocks that `eth_getLogs` may span. With 0, logs are off. */
  logCap: number;
  /** `503` is an outage behind a gateway, and `closed` drops each connection. */
  state: 'up' | '503' | 'closed';
  /** Every method that was called. */
  calls: string[];
  stop(): void;
}

export async function startProxy(nodeUrl: string): Promise<Proxy> {
  const headers = { 'content-type': 'application/json' };
  async function answer(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    if (proxy.state === 'closed') return request.destroy();
    if (proxy.state === '503') return response.writeHead(503).end('<h1>Service Unavailable</h1>');
    const body = await text(request);
    const { id, method, params } = JSON.parse(body);
    proxy.calls.push(method);
    const isTooWide = method === 'eth_getLogs' && params[0].toBlock - params[0].fromBlock >= proxy.logCap;
    const refusal = JSON.stringify({ jsonrpc: '2.0', id, error: { code: -32005, message: 'limit exceeded' } });
    const result = isTooWide ? refusal : await (await fetch(nodeUrl, { method: 'POST', headers, body })).text();
    return response.writeHead(200, headers).end(result);
  }
  // Either end may stop while a request is under way.
  const server = createServer((request, response) => void answer(request, response).catch(() => response.destroy()));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const proxy: Proxy = {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    logCap: Number.POSITIVE_INFINITY,
    state: 'up',
    calls: [],
    stop: () => server.close().closeAllConnections(),
  };
  return proxy;
}
