import { expect, test } from 'vitest';
import { followRequests } from '../../chain/timeline.ts';
import { SELF } from '../../language/policy.ts';
import { readPolicy } from '../../language/read-policy.ts';
import { listOwnRequests } from './list-own-requests.ts';

const { policy } = readPolicy(`requests expire after 1 day;
Chair is case-creator; Chair nominates Clerk;
Chair nominates Auditor endorsed-by self and Clerk;
Chair releases Auditor endorsed-by Clerk;`);
const [CHAIR, CLERK, AUDITOR, DAY] = [1, 2, 3, 86_400];

const START = [
  { op: 'create', by: 'alice', role: CHAIR, actor: 'alice', result: 'bound' },
  { op: 'nominate', verb: 'nominate', by: 'alice', as: CHAIR, role: CLERK, actor: 'bob', result: 'bound' },
];
const about = { role: AUDITOR, actor: 'carl' };
const ask = (verb, result, time = 0) => ({
  ...about,
  op: verb,
  verb,
  by: 'alice',
  as: CHAIR,
  result,
  time,
  deadline: time + DAY,
});
const answer = (op, by, result) => ({ ...about, op, by, as: { alice: CHAIR, bob: CLERK, carl: SELF }[by], result });
const NOMINATION = ask('nominate', 'nominated');
const BOUND = [NOMINATION, answer('accept', 'bob', 'nominated'), answer('accept', 'carl', 'bound')];

test.each([
  ['nobody has answered', [NOMINATION], DAY - 1, [], []],
  ['one has', BOUND.slice(0, 2), DAY - 1, ['pending accept'], []],
  ['the deadline has come', BOUND.slice(0, 2), DAY, ['expired accept'], ['expired']],
  ['it was made again', [...BOUND.slice(0, 2), ask('nominate', 'nominated', DAY)], DAY, [], []],
  ['it was withdrawn', [NOMINATION, answer('withdraw', 'alice', 'unbound')], 0, ['withdrawn'], ['withdrawn']],
  ['one rejected', [NOMINATION, answer('reject', 'bob', 'unbound')], 0, ['failed reject'], ['failed']],
  ['both accepted', BOUND, 0, ['passed accept'], ['passed accept']],
  [
    'a release passed',
    [...BOUND, ask('release', 'releasing'), answer('accept', 'bob', 'unbound')],
    0,
    ['passed accept'],
    [],
  ],
  ['a release expired', [...BOUND, ask('release', 'releasing')], DAY, ['expired'], []],
])('%s', (_name, events, now, bobs, carls) => {
  const timeline = followRequests(
    [...START, ...events].map((event) => ({ time: 0, ...event })),
    now,
  );
  const tell = (account) =>
    listOwnRequests(policy, timeline, account).map(({ fate, answer }) => `${fate} ${answer ?? ''}`.trim());
  expect(['alice', 'bob', 'carl', 'dana'].map(tell)).toEqual([[], bobs, carls, []]);
});
