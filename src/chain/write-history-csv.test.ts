import { expect, test } from 'vitest';
import { readValid } from '../verifier/testing/read-valid.ts';
import { describeEntry, followRequests } from './timeline.ts';
import { writeHistoryCsv } from './write-history-csv.ts';

const policy = readValid('Buyer is case-creator; Buyer nominates "=R&D";');
const facts = { result: 'bound', time: 86_400, block: 7, gas: 50_000, transaction: '0xff' };
const entry = { op: 'nominate', verb: 'nominate', by: '0xa', as: 1, role: 2, actor: '0xb', ...facts };
const write = (name) => writeHistoryCsv(policy, 3, [entry], new Map([['0xa', name]]));

test('writes a header and a row for each event', () => {
  expect(write('Zoë')).toBe(
    '\uFEFFcase,time,block,operation,by,by_name,as,role,actor,actor_name,result,gas,transaction,request,deadline,predecessor\r\n' +
      '3,1970-01-02T00:00:00Z,7,nominate,0xa,Zoë,Buyer,"""=R&D""",0xb,,bound,50000,0xff,nominate,,\r\n',
  );
});

test.each([
  ['=1+1', "'=1+1"],
  ['+44 20', "'+44 20"],
  ['-x', "'-x"],
  ['@home', "'@home"],
  ['007', "'007"],
  ['TRUE', "'TRUE"],
  ['March 1', "'March 1"],
  ['Acme, "the firm"', '"Acme, ""the firm"""'],
  ['a;=1+1', `"a;'=1+1"`],
])('keeps the name %j as text', (name, cell) => expect(write(name)).toContain(`,0xa,${cell},Buyer,`));

test('a transaction’s gas is listed once, and a partial history says so', () => {
  const creation = { ...facts, op: 'create', by: '0xa', role: 1, actor: '0xa' };
  const entries = followRequests([creation, { ...creation, role: 2 }], 0);
  const rows = writeHistoryCsv(policy, 3, entries, undefined, true).trim().split('\r\n').slice(1);
  expect(rows.map((row) => row.split(',')[11])).toEqual(['50000', '', '']);
  expect(rows[2]).toBe('3,,,partial: some events may be missing,,,,,,,,,,,,');
});

test('a vote whose request lies before a partial history is never taken for its opposite', () => {
  const say = (op, result) => describeEntry(policy, followRequests([{ ...entry, verb: undefined, op, result }], 0)[0]);
  expect(say('reject', 'bound')).toBe('0xa, as Buyer, rejects the release of 0xb from =R&D');
  expect(say('accept', 'unbound')).toBe('0xa accepts a request about 0xb and =R&D');
});

test('a new request is its own, after one that a partial history saw only in part', () => {
  const vote = { ...entry, op: 'accept', verb: undefined, result: 'nominated' };
  const entries = followRequests([vote, { ...entry, result: 'nominated', deadline: 90_000 }], 90_000);
  expect(entries.at(-1)).toMatchObject({ op: 'expire', verb: 'nominate', time: 90_000 });
});
