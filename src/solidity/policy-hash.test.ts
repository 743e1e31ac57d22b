import { keccak256, stringToBytes } from 'viem';
import { expect, test } from 'vitest';
import { readValid } from '../verifier/testing/read-valid.ts';
import { hashPolicy } from './policy-hash.ts';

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
