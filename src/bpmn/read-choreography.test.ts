import { expect, test } from 'vitest';
import { draftPolicy } from './draft-policy.ts';
import type { Outline } from './outline-models.ts';
import { catchProblem, mapPerformers, outlineTexts } from './testing/import-texts.ts';
import { choreography, definitions, exchange, flow, pool, process, tag, task } from './testing/write-model.ts';

const message = (id: string, sourceRef: string, targetRef: string, messageRef?: string) =>
  tag('messageFlow', { id, sourceRef, targetRef, messageRef });
const outline = (participants: string[], ...children: string[]) =>
  outlineTexts(definitions(choreography('c', participants, ...children)));
const listRoles = ({ roles }: Outline) =>
  roles.map(({ scope, name, multi }) => [...scope, name].join('/') + (multi ? '*' : ''));
const listNotes = ({ notes }: Outline) => notes.map((note) => note.message);

test('a task is its initiator’s, its reply the other’s, and the first task’s initiator creates the case', async () => {
  const read = await outline(
    ['Baker*', 'Guest', 'Inspector', 'Nobody'],
    message('up', 'Guest', 'Baker'),
    message('down', 'Baker', 'Guest'),
    exchange('Report', 'Baker', 'Inspector'),
    exchange('Ask', 'Guest', 'Baker', 'down', 'up'),
    exchange('Pay', 'Guest', 'Baker', 'down'),
    tag('startEvent', { id: 's' }),
    flow('s', 'Ask'),
    flow('Ask', 'Pay'),
    flow('Pay', 'Report'),
  );
  expect(mapPerformers(read)).toEqual({ Ask: 'Guest', 'Ask (reply)': 'Baker', Pay: 'Guest', Report: 'Baker' });
  expect(read.creator.name).toBe('Guest');
  expect(listRoles(read)).toEqual(['Guest', 'Baker*', 'Inspector']);
  expect(listNotes(read)).toEqual(['The participant “Nobody” takes part in no task.']);
});

test('a sub-choreography is a scope for tasks, and never for roles', async () => {
  const sub = (name: string, ...inner: string[]) => tag('subChoreography', { id: name, name }, ...inner);
  const read = await outline(
    ['Guest', 'Baker', 'Miller'],
    sub('Lunch', exchange('Order', 'Guest', 'Baker'), sub('Flour', exchange('Grind', 'Miller', 'Baker'))),
    sub('Dinner', exchange('Sift', 'Miller', 'Baker')),
    sub('Later'),
  );
  expect(listRoles(read)).toEqual(['Guest', 'Baker', 'Miller']);
  expect(listNotes(read)).toEqual(['The sub-choreography “Later” has no tasks in this file.']);
  expect(draftPolicy(read).text.match(/^[^/\n].*/gm)).toEqual([
    'requests expire after 14 days;',
    'Guest is case-creator;',
    'Guest nominates Baker;',
    'Guest nominates Miller;',
    'Under Lunch, Guest performs Order;',
    'Under Lunch.Flour, Miller performs Grind;',
    'Under Dinner, Miller performs Sift;',
  ]);
});

test('a call choreography says who stands for each participant of the called one, across files', async () => {
  const callWith = (name: string, calledChoreographyRef: string, payer: string, payee: string) =>
    tag(
      'callChoreography',
      { id: name, name, calledChoreographyRef, initiatingParticipantRef: payer },
      tag('participantAssociation', { innerParticipantRef: 'lib:Payer', outerParticipantRef: payer }),
      tag('participantAssociation', { innerParticipantRef: 'lib:Payee', outerParticipantRef: payee }),
    );
  const main = choreography(
    'main',
    ['Guest', 'Baker', 'Miller'],
    callWith('Cake', 'lib:payment', 'Guest', 'Baker'),
    callWith('Flour', 'lib:payment', 'Baker', 'Miller'),
    callWith('Tip', 'lib:tip', 'Guest', 'Baker'),
  );
  const payment = choreography(
    'payment',
    ['Payer', 'Payee', 'Bank'],
    exchange('Pay', 'Payer', 'Bank'),
    exchange('Credit', 'Bank', 'Payee'),
  );
  const read = await outlineTexts([definitions(payment), definitions(main)]);
  expect(mapPerformers(read)).toEqual({
    'Cake/Pay': 'Guest',
    'Cake/Credit': 'Bank',
    'Flour/Pay': 'Baker',
    'Flour/Credit': 'Bank',
  });
  expect(listRoles(read)).toEqual(['Guest', 'Baker', 'Miller', 'Bank']);
  expect(listNotes(read)).toEqual(['The call activity “Tip” calls “lib:tip”, which is in none of the files.']);
});

test('a global choreography task is called as a choreography of one task', async () => {
  const read = await outlineTexts(
    definitions(
      choreography('c', ['Guest'], tag('callChoreography', { name: 'Greet', calledChoreographyRef: 'g' })),
      tag(
        'globalChoreographyTask',
        { id: 'g', name: 'Wave', initiatingParticipantRef: 'a' },
        tag('participant', { id: 'a', name: 'Guest' }),
        tag('participant', { id: 'b', name: 'Baker' }),
        message('m', 'a', 'b'),
        message('n', 'b', 'a'),
      ),
    ),
  );
  expect(mapPerformers(read)).toEqual({ 'Greet/Wave': 'Guest', 'Greet/Wave (reply)': 'Baker' });
});

test('participants of one name are one role, as is a pool of that name', async () => {
  const again = tag('participant', { id: 'again', name: 'guest' }, tag('participantMultiplicity', { maximum: 9 }));
  const read = await outlineTexts(
    definitions(
      choreography(
        'c',
        ['Guest', 'Baker'],
        again,
        exchange('Ask', 'Guest', 'Baker'),
        exchange('Pay', 'again', 'Baker'),
      ),
      pool('Baker', 'p'),
      process('p', task('Knead')),
    ),
  );
  expect(mapPerformers(read)).toEqual({ Ask: 'Guest', Pay: 'Guest', Knead: 'Baker' });
  expect(listRoles(read)).toEqual(['Guest*', 'Baker']);
});

test('a task that lacks a name or an initiator takes its message’s, or is listed', async () => {
  const read = await outlineTexts(
    definitions(
      tag('message', { id: 'order', name: 'Order form' }),
      choreography(
        'c',
        ['Guest', 'Baker'],
        message('m', 'Guest', 'Baker', 'order'),
        tag('choreographyTask', {}, tag('messageFlowRef', {}, 'm')),
        tag('choreographyTask', { name: 'Chat' }),
      ),
    ),
  );
  expect(mapPerformers(read)).toEqual({ 'Order form': 'Guest', Chat: undefined });
  expect(listNotes(read)).toEqual(['The task “Chat” has no initiating participant.']);
});

test('a choreography with no participants is refused in its own words', async () => {
  expect(await catchProblem(() => outline([], tag('choreographyTask', { name: 'Chat' })))).toMatchObject({
    code: 'no-roles',
    message: expect.stringContaining('no choreography task has a participant'),
  });
});
