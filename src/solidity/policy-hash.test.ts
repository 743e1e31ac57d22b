import { keccak256, stringToBytes } from 'viem';
import { expect, test } from 'vitest';
import { readValid } from '../verifier/testing/read-valid.ts';
import { hashPolicy, hashTask } from './policy-hash.ts';

const TEXT = `A is case-creator; A nominates B; B is multi-instance;
Under S, A nominates C not in B endorsed-by (B or self) and A; A releases B; B performs T; A performs U;`;

test('the hash is that of the documented encoding', () => {
  const encoding =
    '["rolebind-policy",1,[[["A"],true,false],[["B"],false,true],[["S","C"],false,false]],' +
    '[[2,"nominate",1,null,null],[2,"release",1,null,null],[3,"nominate",1,["not in",2],["and",1,["or",0,2]]]],' +
    '[[["T"],2],[["U"],1]]]';
  expect(hashPolicy(readValid(TEXT))).toBe(keccak256(stringToBytes(encoding)));
});

test('every change of a rule, a name or a number gives another hash', () => {
  const changes = [
    ['', ''],
    ['not in', 'in'],
    ['(B or self) and A', 'B or self and A'],
    ['B is multi-instance;', 'B is multi-instance; B is case-creator;'],
    ['B is multi-instance;', ''],
    ['A releases B', 'B releases B'],
    ['Under S', 'Under Z'],
    ['performs T', 'performs V'],
    ['B performs T; A performs U', 'A performs U; B performs T'],
    ['A is case-creator; A nominates B', 'A nominates B; A is case-creator'],
  ];
  expect(new Set(changes.map(([from, to]) => hashPolicy(readValid(TEXT.replace(from, to))))).size).toBe(changes.length);
});

const TEXT_V2 = `A is case-creator; A nominates M; M is multi-instance; A nominates B not in A and in M;
M replaces B endorsed-by 2 of (self, A, 3 of M, A) within 1 hour; B or A performs T;`;

test('version 2 of the hash is that of the documented encoding', () => {
  const encoding =
    '["rolebind-policy",2,[[["A"],true,false],[["M"],false,true],[["B"],false,false]],' +
    '[[2,"nominate",1,[],null,null],[3,"nominate",1,[["in",2],["not in",1]],null,null],' +
    '[3,"replace",2,[],["threshold",2,0,1,1,["quorum",3,2]],3600]],[[["T"],[3,1]]]]';
  expect(hashPolicy(readValid(TEXT_V2))).toBe(keccak256(stringToBytes(encoding)));
});

test('it never merges or drops a threshold’s operands, and sees every new rule', () => {
  const changes = [
    ['', ''],
    ['3 of M, A)', '3 of M)'],
    ['(self, A, 3 of M, A)', '(self, A, 2 of (3 of M, A))'],
    ['2 of (', '3 of ('],
    ['3 of M', '2 of M'],
    ['1 hour', '2 hours'],
    ['replaces', 'releases'],
    [' and in M', ''],
    ['B or A', 'B'],
    ['B or A', 'B, M are separate; B or A'],
  ];
  const hashes = changes.map(([from, to]) => hashPolicy(readValid(TEXT_V2.replace(from, to))));
  expect(new Set(hashes).size).toBe(changes.length);
});

test('assertions and optional roles change neither the hash nor the interface', () => {
  expect(hashPolicy(readValid(`${TEXT} B is optional; assert B never in 2 of (A, B, C);`))).toBe(
    hashPolicy(readValid(TEXT)),
  );
});

test('a task’s key comes from its path, compared as names are', () => {
  const key = (statement) => hashTask(readValid(`A is case-creator; ${statement}`).tasks[0]);
  const plain = key('Under Sale, A performs "Ship goods"');
  expect(plain).toBe(keccak256(stringToBytes('["sale","ship goods"]')));
  expect(key('Under SALE, A performs ship_Goods')).toBe(plain);
  expect([key('A performs "Ship goods"'), key('A performs "Sale.Ship goods"')]).not.toContain(plain);
});
