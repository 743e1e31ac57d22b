// Starts a local chain, and prints what to enter in MetaMask.
import { spawn } from 'node:child_process';
import { parseArgs } from 'node:util';
import { findAnvil } from './find-anvil.mjs';

const CHAIN_ID = 31337;
const ACCOUNTS = 5;

function fail(message) {
  console.error(message);
  process.exit(2);
}

function readPort() {
  const usage = 'Usage: npm run chain [-- --port N]';
  try {
    const { port } = parseArgs({ options: { port: { type: 'string', default: '8545' } } }).values;
    return /^\d+$/.test(port) && Number(port) < 65_536 ? port : fail(`"${port}" is not a port number.\n${usage}`);
  } catch (error) {
    return fail(`${error.message}\n${usage}`);
  }
}

function locateAnvil() {
  try {
    return findAnvil();
  } catch {
    return fail('anvil is not installed. Run `npm install` first.');
  }
}

function writeInstructions(banner, port) {
  const addresses = banner.match(/0x[0-9a-fA-F]{40}\b/g);
  const keys = banner.match(/0x[0-9a-f]{64}\b/g);
  return `A local chain is running. In MetaMask, add a custom network:

  Network name     Local chain
  RPC URL          http://127.0.0.1:${port}
  Chain ID         ${CHAIN_ID}
  Currency symbol  ETH

Then import an account for each person, by its private key. These keys are
public knowledge: never send anything of value to them.

${addresses.map((address, index) => `  Account      ${address}\n  Private key  ${keys[index]}\n`).join('\n')}
Ctrl+C stops the chain, and its contracts go with it. After starting it again,
clear the activity and nonce data in MetaMask's settings.`;
}

const flags = { host: '127.0.0.1', port: readPort(), 'chain-id': CHAIN_ID, accounts: ACCOUNTS };
const args = Object.entries(flags).flatMap(([name, value]) => [`--${name}`, `${value}`]);
const anvil = spawn(locateAnvil(), args, { stdio: ['ignore', 'pipe', 'pipe'] });
let banner = '';
let complaint = '';
let isStopping = false;

anvil.stdout.on('data', function read(chunk) {
  banner += chunk;
  const port = /Listening on 127\.0\.0\.1:(\d+)\s/.exec(banner)?.[1];
  if (!port) return;
  // From here on it logs every request, and a wallet makes several a second.
  anvil.stdout.off('data', read).resume();
  console.log(writeInstructions(banner, port));
});
anvil.stderr.on('data', (chunk) => {
  complaint += chunk;
});
anvil.on('error', (error) => fail(`anvil could not be started: ${error.message}`));
anvil.on('close', (status) => {
  if (isStopping || status === 0) return;
  if (/in use/i.test(complaint)) fail(`Port ${flags.port} is in use. Choose another: npm run chain -- --port N`);
  fail(`anvil stopped. ${complaint}`.trim());
});
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
  process.on(signal, () => {
    isStopping = true;
    anvil.kill('SIGTERM');
  });
}
