import { readFileSync } from 'node:fs';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { readPolicy } from '../../language/read-policy.ts';
import { generateSources } from '../../solidity/generate-sources.ts';
import { writeStandardInput } from '../../solidity/standard-input.ts';
import { keepOutputs } from './keep-outputs.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** One visit to a browser that holds these entries. Its compiler's output names the input. */
function visit(entries, { solcVersion = '0.8.39', ...faults } = {}) {
  const table = {
    keys: async () => [...entries.keys()],
    get: async (key) => entries.get(key),
    delete: async (key) => void entries.delete(key),
    change: async (_, decide) => void entries.set(...decide([])),
    ...faults,
  };
  const solc = { compile: vi.fn(async (input) => (input === 'bad' ? '{"errors":[]}' : outputOf(input))) };
  const kept = keepOutputs(solc, solcVersion, table);
  async function compile(input) {
    const [output] = await Promise.all([kept.compile(input), vi.runAllTimersAsync()]);
    return output;
  }
  return { compile, compiled: () => solc.compile.mock.calls.length };
}

const outputOf = (input) => JSON.stringify({ contracts: input });

test('the frozen version-1 entry is used', async () => {
  const { input, entries } = JSON.parse(
    readFileSync(new URL('./samples/solc-output-v1.json', import.meta.url), 'utf8'),
  );
  const { compile, compiled } = visit(new Map(Object.entries(entries)));
  expect(JSON.parse(await compile(input)).contracts['Empty.sol'].Empty.evm.bytecode.object).toMatch(/^6080/);
  expect(compiled()).toBe(0);
});

test('an output is kept for its own policy, generated code, EVM version and compiler, and no other', async () => {
  const sourcesOf = (text) => generateSources(readPolicy(`A is case-creator; ${text}`).policy);
  const sources = sourcesOf('A nominates B;');
  const inputs = [
    writeStandardInput(sources, 'prague'),
    writeStandardInput(sources, 'paris'),
    writeStandardInput(sourcesOf('A nominates B endorsed-by self;'), 'prague'),
    writeStandardInput({ ...sources, 'Roles.sol': `${sources['Roles.sol']} ` }, 'prague'),
  ];
  const entries = new Map();
  for (const [solcVersion, compilations] of [
    ['0.8.39', 4],
    ['0.8.39', 0],
    ['0.8.40', 4],
  ]) {
    const { compile, compiled } = visit(entries, { solcVersion });
    for (const input of inputs) expect(await compile(input)).toBe(outputOf(input));
    expect(compiled()).toBe(compilations);
  }
});

test('an entry that is damaged, misplaced or of another version is compiled again', async () => {
  const entries = new Map();
  for (const input of ['one', 'other']) await visit(entries).compile(input);
  const [[key, own], [, other]] = entries;
  for (const wrong of [other, { ...own, output: other.output }, { ...own, version: 2 }, 'text']) {
    const { compile, compiled } = visit(entries.set(key, wrong));
    expect([await compile('one'), compiled()]).toEqual([outputOf('one'), 1]);
  }
});

test('only the latest 24 outputs are kept, and no failure', async () => {
  const entries = new Map();
  const { compile } = visit(entries);
  const inputs = Array.from({ length: 26 }, (_, index) => `input ${index}`);
  for (const input of [...inputs, 'bad']) await compile(input);
  expect([...entries.values()].map(({ output }) => output)).toEqual(inputs.slice(2).map(outputOf));
});

test('storage that fails or never answers does not stop a compilation', async () => {
  for (const fault of [() => Promise.reject(new Error('Denied')), () => new Promise(() => {})])
    expect(await visit(new Map(), { get: fault, change: fault }).compile('one')).toBe(outputOf('one'));
});
