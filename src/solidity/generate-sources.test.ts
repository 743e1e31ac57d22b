import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { cachedSolc } from '../cli/testing/cached-solc.ts';
import { readPolicy } from '../language/read-policy.ts';
import { readValid } from '../verifier/testing/read-valid.ts';
import { abi } from './abi.ts';
import { abiV2 } from './abi-v2.ts';
import { generateSources } from './generate-sources.ts';
import { hashPolicy } from './policy-hash.ts';
import { runSolc } from './run-solc.ts';
import frozen from './samples/generator-1.json';
import everyKind from './samples/generator-1.policy?raw';
import frozenV2 from './samples/generator-1-interface-2.json';
import everyKindV2 from './samples/generator-1-interface-2.policy?raw';
import { listCode, nameConstants, writeComment } from './solidity-text.ts';
import { writeStandardInput } from './standard-input.ts';
import { SOLC_VERSION } from './versions.ts';

const require = createRequire(import.meta.url);
const compile = (policy) => runSolc(cachedSolc, writeStandardInput(generateSources(policy), 'prague'));

function lint(sources) {
  const folder = mkdtempSync(join(tmpdir(), 'rolebind-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const settings = JSON.parse(readFileSync('.solhint.json', 'utf8'));
  for (const [name, text] of Object.entries(sources)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  const ours = Object.entries(sources).filter(([name]) => !name.startsWith('@openzeppelin/'));
  return ours.flatMap(([name, text]) =>
    require('solhint')
      .processStr(text, settings, join(folder, name))
      .messages.map(({ line, ruleId }) => `${name}:${line} ${ruleId}`),
  );
}

const AWKWARD_NAMES = [
  '*/ contract Extra {} /*',
  '"; } function extra() external {} //',
  'back\\',
  '/ @inheritdoc Nothing',
  'SPDX-License-Identifier: GPL-3.0',
  'solhint-disable',
  'Roles.sol',
  'Roles',
  'contract',
  'uint256',
  'SELF_',
  'NOT IN',
  'ROLE 1',
  'TASK 1',
  '1st',
  'I',
  'a-b',
  'a.b',
  'Ä',
  'A',
  '买方',
  '卖方',
  'مشتري',
  '🙂',
  '$& $1',
  'x'.repeat(128),
  'x'.repeat(127),
];

function writeChain(names) {
  const quoted = names.map((name) => `"${name.replace(/["\\]/g, '\\$&')}"`);
  const rules = quoted.map(
    (name, i) => `Boss nominates ${name} endorsed-by Boss or ${quoted[i - 1] ?? 'self'}; ${name} performs ${name};`,
  );
  return `Boss is case-creator;\n${rules.join('\n')}`;
}

test('no name or comment changes the code, or draws a warning', async () => {
  const awkward = readValid(`/* pragma solidity 0.4; // */ // */ contract X {}\n${writeChain(AWKWARD_NAMES)}`);
  const plain = readValid(writeChain(AWKWARD_NAMES.map((_, i) => `Name${i}`)));
  const [ours, theirs] = [await compile(awkward), await compile(plain)];
  expect(ours.bytecode.replace(hashPolicy(awkward).slice(2), hashPolicy(plain).slice(2))).toBe(theirs.bytecode);
  expect(ours.warnings).toEqual([]);
  expect(lint(generateSources(awkward))).toEqual([]);
  expect(Object.values(generateSources(awkward)).join()).not.toContain('contract X');
});

test('nor does one reach the code of interface 2, where signers read names', () => {
  const read = (names) => generateSources(readValid(`requests expire after 1 day; ${writeChain(names)}`));
  const shape = (sources) =>
    listCode(Object.values(sources).join('\n').split('\n')).map((line) =>
      line.replace(/\b(?:0x)?[\da-f]{64}\b/g, 'HASH').replace(/\b[A-Z][A-Z\d_]*\b/g, 'NAME'),
    );
  const words = (sources) =>
    new Set(
      shape(sources)
        .join(' ')
        .match(/\w+|\S/g),
    );
  expect(words(read(AWKWARD_NAMES))).toEqual(words(read(AWKWARD_NAMES.map((_, i) => `Name${i}`))));
});

test('any text at all stays in its comment, and gives a constant a name of its own', () => {
  const piece = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.constantFrom(...'\n\r\v\f\u0085\u2028\u2029\u202e\u2066\0/*_ 1I', 'ROLE_1', 'role 2', 'SPDX-', 'solhint-'),
  );
  const text = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(''));
  fc.assert(
    fc.property(fc.array(text, { maxLength: 6 }), (texts) => {
      for (const line of texts.flatMap(writeComment)) {
        expect(line).toMatch(/^\/\/ [^\p{C}\p{Zl}\p{Zp}]*$/u);
        expect(line).not.toMatch(/\*\/|\/\*|spdx-|solhint-/i);
      }
      const names = nameConstants(
        texts.map((name) => ({ scope: [], name })),
        'ROLE',
      );
      for (const name of names) expect(name).toMatch(/^[A-Z][A-Z0-9_]*$/);
      expect(new Set(names).size).toBe(texts.length);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test.each([
  ['one role', 'A is case-creator;'],
  ['every kind of rule', everyKind],
  ['every kind of interface 2', everyKindV2],
])('%s: neither solc nor solhint warns', async (_, text) => {
  expect((await compile(readValid(text))).warnings).toEqual([]);
  expect(lint(generateSources(readValid(text)))).toEqual([]);
});

test('the linter is listening', () => {
  expect(lint({ 'Bad.sol': 'pragma solidity ^0.8.28;\ncontract bad {}' })).toContain('Bad.sol:2 no-empty-blocks');
});

test('comments, layout and the order of operands and of later statements do not change the bytecode', async () => {
  const lines = everyKind.trim().split('\n');
  const reworded = [...lines.slice(0, -6), ...lines.slice(-6).reverse()]
    .join('\r\n// another remark\r\n')
    .replace('self and Clerk', '(Clerk) and self')
    .replace('Chair or Member', 'Member OR Chair or Chair');
  expect(readPolicy(reworded).policy).not.toEqual(readValid(everyKind));
  expect((await compile(readValid(reworded))).bytecode).toBe(frozen.bytecode);
});

test('equal hashes of interface 2 mean equal code', () => {
  const reworded = everyKindV2
    .replace('in Member and not in Auditor', 'not in Auditor and in Member and in (Member)')
    .replace('(Auditor, Auditor, self)', '(Auditor, self, Auditor)')
    .replace('1 week', '168 hours')
    .replace('Umpire, Owner are', 'Umpire is optional; assert Chair never in Owner; Owner, Umpire are');
  const [ours, theirs] = [reworded, everyKindV2].map((text) =>
    listCode(
      Object.values(generateSources(readValid(text)))
        .join('\n')
        .split('\n'),
    ),
  );
  expect(ours).toEqual(theirs);
});

test('each rule stands under its statement, and names its roles', () => {
  const sources = generateSources(
    readValid('Buyer is case-creator; Under Sale, Buyer nominates Vendor not in Buyer endorsed-by self;'),
  );
  expect(sources['Roles.sol']).toContain('uint8 internal constant SALE_VENDOR = 2;');
  expect(sources['BindingPolicy.sol']).toMatch(
    /\/\/ Buyer nominates Sale.Vendor not in Buyer endorsed-by self;\s+if \(request == NOMINATED_BY \| Roles.BUYER\) \{\s+return \(NOT_IN \| 1, \(1 << Roles.BUYER\), \(1 << SELF\)\);/,
  );
});

test('the client’s ABI and the named compiler are the real ones', () => {
  const spell = (entries) =>
    entries
      .map((entry) =>
        JSON.stringify(entry, ['type', 'name', 'stateMutability', 'inputs', 'outputs', 'components', 'indexed']),
      )
      .map((json) => json.replaceAll(',"indexed":false', '').replaceAll(',"name":""', ''))
      .sort();
  expect(spell(abi)).toEqual(spell(frozen.abi));
  expect(spell(abiV2)).toEqual(spell(frozenV2.abi));
  expect(require('solc').version()).toMatch(`${SOLC_VERSION}+`);
});
