import { describe, expect, test } from 'vitest';
import { catchProblem, mapPerformers, outlineTexts } from './testing/import-texts.ts';
import {
  call,
  definitions,
  diagram,
  documentation,
  flow,
  lane,
  lanes,
  MULTI,
  note,
  pool,
  process,
  shape,
  tag,
  task,
} from './testing/write-model.ts';

const outlineProcess = (...children: string[]) => outlineTexts(definitions(process('p', ...children)));
const assigned = (name: string, assignee?: string) => tag('userTask', { id: name, name, 'camunda:assignee': assignee });
const owner = (list: string) =>
  tag('potentialOwner', {}, tag('resourceAssignmentExpression', {}, tag('formalExpression', {}, list)));

describe('a task’s role', () => {
  test('is the first of its note, its performer, its innermost named lane and its pool', async () => {
    const performer = tag('performer', {}, tag('resourceRef', {}, 'r'));
    const outline = await outlineTexts(
      definitions(
        tag('resource', { id: 'r', name: 'Resource' }),
        pool('Pool', 'p'),
        process(
          'p',
          lanes(lane('Outer', ['a', 'b', 'c', 'd'], lane('Inner', ['a', 'b', 'c']), lane(undefined, ['d']))),
          task('a', note('Note'), performer),
          task('b', performer),
          task('c'),
          task('d'),
          task('e'),
        ),
      ),
    );
    expect(mapPerformers(outline)).toEqual({ a: 'Note', b: 'Resource', c: 'Inner', d: 'Outer', e: 'Pool' });
  });

  test.each([
    ['@ Baker @\n(uint loaves) : () -> {}', 'Baker'],
    ['@Head baker@', 'Head baker'],
    ['Done at night by @ Baker @.', 'Baker'],
    ['<p>@&nbsp;Baker&nbsp;@</p>', 'Baker'],
    ['Ask kim@example.com or lee@example.com', 'Lane'],
    ['Tell @kim and @lee', 'Lane'],
    ['@ @', 'Lane'],
  ])('with the documentation %j is %s', async (text, role) => {
    const outline = await outlineProcess(lanes(lane('Lane', ['a'])), task('a', documentation(text)));
    expect(mapPerformers(outline)).toEqual({ a: role });
  });

  test('comes from where it is drawn, if the lanes list no nodes', async () => {
    const outline = await outlineTexts(
      definitions(
        process(
          'p',
          lanes(...['Top', 'Bottom'].map((id) => tag('lane', { id, name: id }))),
          ...['a', 'b', 'c'].map((id) => task(id)),
        ),
        diagram(
          'p',
          shape('Top', 0, 0, 600, 100),
          shape('Bottom', 0, 100, 600, 100),
          shape('a', 10, 10),
          shape('b', 200, 80),
          shape('c', 10, 300),
        ),
      ),
    );
    expect(mapPerformers(outline)).toEqual({ a: 'Top', b: 'Bottom', c: undefined });
    expect(outline.notes).toMatchObject([{ code: 'no-role', message: expect.stringContaining('“c”') }]);
  });

  test('comes from a lane whose x is measured from its pool', async () => {
    const outline = await outlineTexts(
      definitions(
        tag('collaboration', { id: 'c' }, tag('participant', { id: 'Shop', name: 'Shop', processRef: 'p' })),
        process('p', lanes(tag('lane', { id: 'Baker', name: 'Baker' })), task('a')),
        diagram('c', shape('Shop', 400, 0, 600, 100), shape('Baker', 50, 0, 550, 100), shape('a', 850, 10)),
      ),
    );
    expect(mapPerformers(outline)).toEqual({ a: 'Baker' });
  });

  test('is the lane of its sub-process, which is no scope', async () => {
    const outline = await outlineProcess(lanes(lane('Baker', ['s'])), tag('subProcess', { id: 's' }, task('Mix')));
    expect(mapPerformers(outline)).toEqual({ Mix: 'Baker' });
  });

  test('may come from an engine’s assignment', async () => {
    const zeebe = tag('extensionElements', {}, tag('zeebe:assignmentDefinition', { candidateGroups: '= ["risk"]' }));
    const outline = await outlineProcess(
      tag('userTask', { name: 'a', 'camunda:candidateGroups': 'sales' }),
      task('b', zeebe),
      tag('userTask', { name: 'c', 'camunda:assignee': '#{approver}' }),
      tag('userTask', { name: 'd', 'camunda:candidateGroups': '#{groups.find()}' }),
      task('e', owner('group(audit), user(kim)')),
    );
    expect(mapPerformers(outline)).toEqual({ a: 'sales', b: 'risk', c: 'approver', d: undefined, e: 'audit or kim' });
    expect(outline.notes.map(({ code }) => code)).toEqual(['no-role']);
  });

  test.each([
    [['#{clerk}', '#{boss}', undefined], { 0: 'clerk', 1: 'boss', 2: 'Mill' }],
    [[undefined, '#{boss}'], { 0: 'Mill', 1: 'boss' }],
    [['$INITIATOR', '#{boss}'], { 0: 'Initiator', 1: 'boss' }],
    [['demo', 'demo'], { 0: 'Mill', 1: 'Mill' }],
  ])('in a pool whose tasks have the assignees %j is %j', async (assignees, roles) => {
    const tasks = assignees.map((assignee, name) => assigned(`${name}`, assignee));
    expect(mapPerformers(await outlineTexts(definitions(pool('Mill', 'p'), process('p', ...tasks))))).toEqual(roles);
  });

  test('is not shared by two pools that name an assignee alike', async () => {
    const party = (name: string) => [pool(name, name), process(name, assigned(`${name} 1`, 'kim'), task(`${name} 2`))];
    const outline = await outlineTexts(definitions(...party('Bank'), ...party('Shop')));
    expect(mapPerformers(outline)).toMatchObject({ 'Bank 1': 'kim (Bank)', 'Shop 1': 'kim (Shop)' });
  });

  test('is its lane whoever it is assigned to, with a note where that joins two assignees', async () => {
    const outline = await outlineProcess(lanes(lane('Office', ['a', 'b'])), assigned('a', 'kim'), assigned('b', 'lee'));
    expect(mapPerformers(outline)).toEqual({ a: 'Office', b: 'Office' });
    expect(outline.notes).toMatchObject([
      { code: 'other-performer', message: expect.stringMatching(/“kim” and “lee”/) },
    ]);
  });

  test('is multi-instance if the task is, but not if it only loops or sends', async () => {
    const { roles } = await outlineProcess(
      task('a', note('Bidder'), MULTI),
      task('b', note('Clerk'), '<standardLoopCharacteristics/>'),
      tag('sendTask', { name: 'c' }, note('Buyer'), MULTI),
    );
    expect(roles.map(({ name, multi }) => [name, multi])).toEqual([
      ['Bidder', true],
      ['Clerk', false],
      ['Buyer', false],
    ]);
  });
});

describe('the case-creator', () => {
  test('is the lane of the start event', async () => {
    const start = tag('startEvent', { id: 's' });
    const outline = await outlineProcess(
      lanes(lane('Baker', ['a']), lane('Guest', ['s'])),
      task('a'),
      start,
      flow('s', 'a'),
    );
    expect(outline.creator.name).toBe('Guest');
  });

  test('is otherwise the role of the first task that a case meets', async () => {
    const tasks = [task('b', note('Baker')), task('a', note('Guest'))];
    const outline = await outlineProcess(...tasks, tag('startEvent', { id: 's' }), flow('a', 'b'), flow('s', 'a'));
    expect(outline.creator.name).toBe('Guest');
  });

  test.each([
    ['asker', '#{asker}', '', 'asker'],
    ['asker', '$INITIATOR', '', 'asker'],
    [undefined, '$INITIATOR', '', 'Initiator'],
    ['asker', '#{asker}', lanes(lane('Staff', ['s'])), 'Staff'],
  ])(
    'with the initiator %s is the assignee %s, in called processes too',
    async (initiator, assignee, laneSet, role) => {
      const start = tag('startEvent', { id: 's', 'camunda:initiator': initiator });
      const outline = await outlineTexts(
        definitions(
          process('p', laneSet, start, task('Approve', note('Boss')), assigned('Mend', assignee), call('Later', 'q')),
          process('q', assigned('Confirm', '$INITIATOR')),
        ),
      );
      expect(outline.creator.name).toBe(role);
      expect(mapPerformers(outline)).toEqual({ Approve: 'Boss', Mend: role, 'Later/Confirm': role });
    },
  );

  test('is not the pool that waits for a message', async () => {
    const outline = await outlineTexts(
      definitions(
        pool('Shop', 'shop'),
        pool('Guest', 'guest'),
        tag('collaboration', {}, tag('messageFlow', { sourceRef: 'Order', targetRef: 'ordered' })),
        process('shop', tag('startEvent', { id: 'ordered' }), task('Bake')),
        process('guest', tag('startEvent', { id: 'hungry' }), task('Order')),
      ),
    );
    expect(outline.creator.name).toBe('Guest');
  });
});

describe('names', () => {
  test('that are repeated, empty, long or on several lines become distinct', async () => {
    const names = ['Check', 'check', 'Check (2)', undefined, ' ', 'Sign\r\n  it', 'Pa\u202ey', 'x'.repeat(200)];
    const { tasks, notes } = await outlineProcess(...names.map((name) => tag('task', { name }, note('Clerk'))));
    expect(tasks.map(({ name }) => name)).toEqual([
      'Check',
      'check (3)',
      'Check (2)',
      'Unnamed task',
      'Unnamed task (2)',
      'Sign it',
      'Pay',
      `${'x'.repeat(127)}…`,
    ]);
    expect(notes.map(({ code }) => code)).toEqual(['renamed', 'renamed', 'renamed', 'renamed']);
  });

  test('of lanes in two pools are told apart by the pools', async () => {
    const party = (name: string) => [
      pool(name, name),
      process(name, lanes(lane('Clerk', [`${name} task`])), task(`${name} task`)),
    ];
    const outline = await outlineTexts(definitions(...party('Bank'), ...party('Shop')));
    expect(mapPerformers(outline)).toEqual({ 'Bank task': 'Clerk (Bank)', 'Shop task': 'Clerk (Shop)' });
  });

  test('are made up for lanes, where nothing else gives a role', async () => {
    const outline = await outlineProcess(lanes(lane('', ['a']), lane(undefined, ['b'])), task('a'), task('b'));
    expect(mapPerformers(outline)).toEqual({ a: 'Unnamed lane', b: 'Unnamed lane (2)' });
  });
});

describe('call activities', () => {
  const main = definitions(
    process('main', task('Order', note('Guest')), call('Lunch', 'meal'), call('Dinner', 'meal')),
  );
  const meal = definitions(
    process('meal', task('Cook', note('Chef')), task('Taste', note('guest')), call('Drinks', 'bar')),
  );
  const bar = definitions(process('bar', task('Pour', note('Waiter'))));

  test('give a scope for each call, across files and nested, and share an enclosing scope’s role', async () => {
    expect(mapPerformers(await outlineTexts([bar, meal, main]))).toEqual({
      Order: 'Guest',
      'Lunch/Cook': 'Lunch/Chef',
      'Lunch/Taste': 'Guest',
      'Lunch/Drinks/Pour': 'Lunch/Drinks/Waiter',
      'Dinner/Cook': 'Dinner/Chef',
      'Dinner/Taste': 'Guest',
      'Dinner/Drinks/Pour': 'Dinner/Drinks/Waiter',
    });
  });

  test('give their own role to called tasks that have none, and are tasks if they call one', async () => {
    const zeebe = tag('extensionElements', {}, tag('zeebe:calledElement', { processId: 'q' }));
    const outline = await outlineTexts(
      definitions(
        process(
          'p',
          lanes(lane('Chef', ['Prepare', 'Wash'])),
          call('Prepare', undefined, zeebe),
          call('Wash', 'tns:g'),
        ),
        process('q', task('Chop')),
        tag('globalUserTask', { id: 'g' }),
      ),
    );
    expect(mapPerformers(outline)).toEqual({ Wash: 'Chef', 'Prepare/Chop': 'Chef' });
  });

  test('whose process is missing are listed', async () => {
    const { notes } = await outlineTexts([main, meal]);
    expect(notes).toMatchObject([
      {
        code: 'unlinked-call',
        file: '2.bpmn',
        message: 'The call activity “Drinks” calls “bar”, which is in none of the files.',
      },
    ]);
  });

  test.each([
    [[process('a', call('Again', 'a'))], /^The process “a” calls itself\./],
    [[process('a', call('B', 'b')), process('b', call('A', 'a'))], /“a” → “b” → “a”/],
  ])('may not lead back to their own process', async (processes, message) => {
    expect(await catchProblem(() => outlineTexts(definitions(...processes)))).toMatchObject({
      code: 'call-cycle',
      message: expect.stringMatching(message),
    });
  });

  test.each([
    ['multiply', 40, 2, /over a billion tasks/],
    ['nest too deep', 65, 1, /deeper than the 64 levels/],
  ])('that %s are refused', async (_, levels, width, message) => {
    const calls = (level: number) => tag('callActivity', { calledElement: `p${level + 1}` }).repeat(width);
    const chain = Array.from({ length: levels }, (_, level) => process(`p${level}`, calls(level)));
    const xml = definitions(...chain, process(`p${levels}`, task('a', note('A'))));
    expect(await catchProblem(() => outlineTexts(xml))).toMatchObject({
      code: 'limit',
      message: expect.stringMatching(message),
    });
  });
});

test('whatever is left out is listed', async () => {
  const automatic = ['serviceTask', 'scriptTask', 'businessRuleTask'].map((name) => tag(name, { name }));
  const outline = await outlineTexts(
    definitions(
      pool('Bank', undefined),
      pool('Shop', 'p'),
      process(
        'p',
        lanes(lane('Baker', ['a']), lane('Owner', [])),
        task('a'),
        tag('subProcess', { name: 'Later' }),
        ...automatic,
      ),
    ),
  );
  expect(mapPerformers(outline)).toEqual({ a: 'Baker' });
  expect(outline.notes.map(({ at, message }) => `${at?.line}: ${message}`)).toEqual([
    '3: The pool “Bank” has no process of its own.',
    '9: The sub-process “Later” has no tasks in this file.',
    '10: “serviceTask” is automatic, and needs no role.',
    '11: “scriptTask” is automatic, and needs no role.',
    '12: “businessRuleTask” is automatic, and needs no role.',
    '7: The lane “Owner” in “Shop” is not the role of any task.',
  ]);
});

test.each([[definitions()], [definitions(process('p', task('a')))]])(
  'a model with no roles is refused',
  async (xml) => {
    expect(await catchProblem(() => outlineTexts(xml))).toMatchObject({
      code: 'no-roles',
      message: expect.stringContaining('no lanes, pools or role notes'),
    });
  },
);
