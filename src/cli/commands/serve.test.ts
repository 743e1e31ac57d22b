import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { once } from 'node:events';
import { get } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { ROLEBIND, runRolebind } from '../testing/run-rolebind.ts';

let server: ChildProcessWithoutNullStreams;
let address: URL;

beforeAll(async () => {
  server = spawn(process.execPath, [ROLEBIND, '--port', '0']);
  const [output] = await once(server.stdout, 'data');
  address = new URL(String(output).match(/http\S+/)[0]);
});
afterAll(() => server.kill());

// Not fetch, which would tidy the path before sending it.
async function statusOf(path) {
  const [response] = await once(get({ host: address.hostname, port: address.port, path }), 'response');
  response.resume();
  return response.statusCode;
}

test('serves the IDE on loopback when no command is named', async () => {
  expect(address.hostname).toBe('127.0.0.1');
  const response = await fetch(address);
  expect(await response.text()).toContain('<title>Rolebind</title>');
  expect(response.headers.get('content-security-policy')).toBe("frame-ancestors 'none'");
});

test.each(['/../node/rolebind.js', '/%2e%2e/%2e%2e/package.json', '/assets/', '/%', '/missing'])(
  'does not serve %s',
  async (path) => {
    expect(await statusOf(path)).toBe(404);
  },
);

test('explains a port that is taken', () => {
  const { status, stderr } = runRolebind(['serve', '--port', address.port]);
  expect(status).toBe(2);
  expect(stderr).toMatch(new RegExp(`^rolebind: error: Port ${address.port} is taken\\..*--port\\.\n$`));
});

test.each([
  [['serve', '--port', 'eighty'], 'A port is a number'],
  [['chek'], "unknown command 'chek'"],
])('%j is a usage error', (words, message) => {
  const { status, stderr } = runRolebind(words);
  expect(status).toBe(2);
  expect(stderr).toContain(message);
});
