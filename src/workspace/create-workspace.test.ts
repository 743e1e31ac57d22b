import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { createMemoryBrowser } from './testing/memory-browser.ts';

const deployment = (digit) => ({
  chainId: 1,
  address: `0x${digit.repeat(40)}`,
  policy: 'deployed',
  generator: '1',
  solc: '0.8.39',
  evmVersion: 'prague',
});
const MODEL = { name: 'order.bpmn', xml: '<definitions/>' };

async function start(count = 1) {
  const browser = createMemoryBrowser();
  const reopen = async () => {
    const tab = browser.openTab();
    await browser.settle();
    return tab;
  };
  const finish = async (promise) => (await Promise.all([promise, browser.settle()]))[0];
  const tabs = [];
  while (tabs.length < count) tabs.push(await reopen());
  return { browser, tabs, tab: tabs[0], reopen, finish };
}

const readSample = (name) => JSON.parse(readFileSync(new URL(`./samples/${name}`, import.meta.url), 'utf8'));
const journal = (browser) => [...browser.local].filter(([key]) => key.startsWith('rolebind.journal.'));
const names = (tab) => tab.state.projects.flatMap(({ name, deleted }) => (deleted ? [] : [name])).sort();

describe('one tab', () => {
  test('a crash before the database answers loses nothing', async () => {
    const { browser, tab, reopen } = await start();
    tab.update({ policy: 'last keystroke' });
    tab.crash();
    const next = await reopen();
    expect(next.state.project.policy).toBe('last keystroke');
    expect(names(next)).toEqual(['Example']);
    expect(journal(browser)).toEqual([]);
  });

  test('an old journal entry that comes back does not undo later work', async () => {
    const { browser, tab, reopen } = await start();
    tab.update({ policy: 'old' });
    const [[key, entry]] = journal(browser);
    await browser.settle();
    (await reopen()).update({ policy: 'new' });
    await browser.settle();
    browser.local.set(key, entry);
    const next = await reopen();
    expect([next.state.project.policy, names(next)]).toEqual(['new', ['Example']]);
  });

  test('a save changes no object that the screen holds', async () => {
    const { browser, tab } = await start();
    tab.update({ deployments: [deployment('a')], models: [MODEL] });
    const { project } = tab.state;
    await browser.settle();
    expect(tab.state.project).toBe(project);
    expect(tab.state.unsaved).toBe(false);
  });

  test('only an untouched project is found again, and a new one gets a name of its own', async () => {
    const { tab } = await start();
    const example = { name: 'Example', policy: 'policy', scenarios: 'scenarios' };
    expect(tab.find(example)).toBe(tab.state.project.id);
    expect(tab.find({ ...example, deployments: [deployment('a')] })).toBeUndefined();
    expect(tab.find({ ...example, models: [MODEL] })).toBeUndefined();
    tab.update({ scenarios: 'mine' });
    expect(tab.find(example)).toBeUndefined();
    const id = tab.add(example);
    expect(names(tab)).toEqual(['Example', 'Example (2)']);
    expect(tab.find(example)).toBe(id);
  });

  test('a project that is renamed, restored or edited back to life takes no other’s name', async () => {
    const { tab } = await start();
    const { id } = tab.state.project;
    tab.add({ name: 'Café', policy: '' });
    tab.update({ name: ' Cafe\u0301 ' });
    expect(tab.state.project.name).toBe('Cafe\u0301 (2)');
    for (const [name, revive] of [
      ['Restored', () => tab.setDeleted(id, false)],
      ['Edited', () => tab.update({ policy: 'back' })],
    ]) {
      tab.update({ name });
      tab.setDeleted(id, true);
      const other = tab.add({ name, policy: '' });
      revive();
      expect([tab.state.project.name, (await tab.read(id)).name]).toEqual([`${name} (2)`, `${name} (2)`]);
      expect(tab.state.projects.find((each) => each.id === other).name).toBe(name);
    }
  });

  test('a change can go to a project that is no longer open', async () => {
    const { tab, finish } = await start();
    const first = tab.state.project.id;
    await tab.open(tab.add({ name: 'Other', policy: '' }));
    tab.update({ deployments: [deployment('a')] }, first);
    expect(tab.state.project.deployments).toEqual([]);
    expect((await finish(tab.read(first))).deployments).toEqual([deployment('a')]);
  });
});

describe('two tabs', () => {
  test('each follows the other', async () => {
    const { browser, tabs } = await start(2);
    for (const [index, policy] of ['one', 'two', 'three'].entries()) {
      tabs[index % 2].update({ policy });
      await browser.settle();
      expect(tabs.map((tab) => tab.state.project.policy)).toEqual([policy, policy]);
    }
    expect(names(tabs[0])).toEqual(['Example']);
  });

  test('projects that get one name at the same moment are told apart, alike in both', async () => {
    const { browser, tabs } = await start(2);
    for (const tab of tabs) await tab.open(tab.add({ name: 'Tender', policy: '' }));
    await browser.settle();
    expect(tabs.map(({ state }) => state.project.name).sort()).toEqual(['Tender', 'Tender (2)']);
    for (const tab of tabs) expect(names(tab)).toEqual(['Example', 'Tender', 'Tender (2)']);
  });

  test('changes to different parts, and deployments, are merged', async () => {
    const { browser, tabs } = await start(2);
    tabs[0].update({ policy: 'P', deployments: [deployment('a')] });
    tabs[1].update({ scenarios: 'S', deployments: [deployment('b')] });
    await browser.settle();
    for (const { state } of tabs)
      expect(state.project).toMatchObject({ policy: 'P', scenarios: 'S', deployments: ['a', 'b'].map(deployment) });
  });

  test('changes to one text at once give two projects, and each tab keeps its own', async () => {
    const { browser, tabs } = await start(2);
    tabs[0].update({ policy: 'first' });
    tabs[1].update({ policy: 'second' });
    await browser.step(0);
    tabs[1].update({ policy: 'second, and more' });
    await browser.settle();
    expect(tabs.map((tab) => tab.state.project.policy)).toEqual(['first', 'second, and more']);
    expect(tabs[1].state.conflictsWith).toBe(tabs[0].state.project.id);
    expect(names(tabs[0])).toEqual(['Example', 'Example (conflicting edit)']);
  });

  test.each(['deleted', 'erased'])('a project %s in one stays in the other, where an edit restores it', async (how) => {
    const { browser, tabs, reopen, finish } = await start(2);
    const { id } = tabs[0].state.project;
    tabs[1].update({ models: [MODEL] });
    await browser.settle();
    tabs[0].setDeleted(id, true);
    await finish(tabs[0].open(tabs[0].add({ name: 'Other', policy: '' })));
    if (how === 'erased') await finish(tabs[0].erase(id));
    expect(browser.models.size).toBe(how === 'erased' ? 0 : 1);
    expect(tabs[1].state).toMatchObject({ deletedElsewhere: true, project: { policy: 'policy' } });
    tabs[1].update({ policy: 'kept' });
    await browser.settle();
    const next = await reopen();
    expect(await finish(next.read(id))).toMatchObject({ policy: 'kept', models: [MODEL] });
    expect(names(next)).toEqual(['Example', 'Other']);
  });
});

describe('storage in trouble', () => {
  test.each(['full', 'blocked'])('a %s database is reported, and the journal carries the work', async (fault) => {
    const { browser, tab, reopen, finish } = await start();
    browser.faults.projects = fault;
    tab.update({ policy: 'one' });
    await browser.settle();
    expect(tab.state).toMatchObject({ trouble: fault, unsaved: true, atRisk: false });
    tab.crash();
    const next = await reopen();
    expect(next.state).toMatchObject({ trouble: fault, project: { policy: 'one' } });
    next.update({ policy: 'two' });
    browser.faults.projects = undefined;
    await finish(next.sync());
    expect(next.state).toMatchObject({ trouble: undefined, unsaved: false, project: { policy: 'two' } });
    expect([browser.projects.size, journal(browser)]).toEqual([1, []]);
  });

  test('with no storage at all, projects work in memory and are said to be at risk', async () => {
    const { browser, reopen } = await start(0);
    Object.assign(browser.faults, { projects: 'blocked', models: 'blocked', local: 'blocked' });
    const tab = await reopen();
    tab.update({ policy: 'mine' });
    const first = tab.state.project.id;
    await tab.open(tab.add({ name: 'Other', policy: '' }));
    await tab.open(first);
    await browser.settle();
    expect(tab.state).toMatchObject({ trouble: 'blocked', atRisk: true, project: { policy: 'mine' } });
  });

  test('a full journal does not keep the database from saving', async () => {
    const { browser, tab, reopen } = await start();
    browser.faults.local = 'full';
    tab.update({ policy: 'mine' });
    await browser.settle();
    expect(tab.state).toMatchObject({ trouble: undefined, atRisk: false });
    expect((await reopen()).state.project.policy).toBe('mine');
  });

  test('what can be read of damaged records is recovered once, and they stay as they are', async () => {
    const { browser, reopen, finish } = await start();
    const damaged = {
      version: 1,
      content: { name: 'A', policy: 'kept', scenarios: 7, deployments: [0, deployment('a')] },
    };
    browser.projects.set('a', damaged).set('junk', 42);
    browser.local.set('rolebind.journal.w.b', '{"content":{"name":"B","policy":"line\\ncut sh\\u00');
    await reopen();
    const tab = await reopen();
    expect(names(tab)).toEqual(['A (recovered)', 'B (recovered)', 'Example']);
    const read = (name) => finish(tab.read(tab.state.projects.find((each) => each.name === name).id));
    expect(await read('A (recovered)')).toMatchObject({ policy: 'kept', deployments: [deployment('a')] });
    expect(await read('B (recovered)')).toMatchObject({ policy: 'line\ncut sh' });
    expect(tab.state.unreadable.map(({ cause }) => cause)).toEqual(['damaged', 'damaged', 'damaged']);
    expect(browser.projects.get('a')).toEqual(damaged);
  });

  test('an emptied database is filled again from the backups, and what had none is named', async () => {
    const { browser, tab, reopen, finish } = await start();
    tab.update({ policy: 'mine', deployments: [deployment('a')] });
    tab.add({ name: 'Huge', policy: 'x'.repeat(1e6) });
    const erased = tab.add({ name: 'Erased', policy: '' });
    await browser.settle();
    await finish(tab.erase(erased));
    tab.crash();
    browser.projects.clear();
    const next = await reopen();
    expect(next.state.project).toEqual(tab.state.project);
    expect(next.state.vanished.map(({ name, record }) => [name, Boolean(record)])).toEqual([
      ['Example', true],
      ['Huge', false],
    ]);
    browser.local.clear();
    expect((await reopen()).state).toMatchObject({ project: { policy: 'mine' }, vanished: [] });
    browser.projects.clear();
    expect((await reopen()).state.project.policy).toBe('mine');
  });

  test('backups stand in for a blocked database, and edits to them join it later', async () => {
    const { browser, tab, reopen, finish } = await start();
    await finish(tab.update({ policy: 'mine' }));
    tab.crash();
    browser.faults.projects = 'blocked';
    const next = await reopen();
    next.update({ policy: `${next.state.project.policy}, and more` });
    browser.faults.projects = undefined;
    await finish(next.sync());
    expect(next.state).toMatchObject({ project: { policy: 'mine, and more' }, unsaved: false, vanished: [] });
    expect(names(next)).toEqual(['Example']);
  });

  test('a backup gives what a damaged record lacks', async () => {
    const { browser, tab, reopen } = await start();
    browser.projects.set(tab.state.project.id, { content: { policy: 'later', scenarios: null } });
    const { project } = (await reopen()).state;
    expect(project).toMatchObject({ name: 'Example (recovered)', policy: 'later', scenarios: 'scenarios' });
  });

  test('a record of a newer release is never written to, nor are its models swept', async () => {
    const { browser, tab, finish } = await start();
    const { id } = tab.state.project;
    const newer = { version: 2, text: 'theirs' };
    browser.projects.set(id, newer);
    browser.models.set('theirs', '<xml/>');
    tab.update({ policy: 'mine', models: [MODEL] });
    await finish(tab.sync());
    expect([browser.projects.get(id), browser.models.size]).toEqual([newer, 2]);
    expect(tab.state).toMatchObject({ project: { policy: 'mine' }, unreadable: [{ key: id, cause: 'newer' }] });
  });
});

describe('models', () => {
  test('are written once, however much is typed or copied, and freed when nothing holds them', async () => {
    const { browser, tab, reopen, finish } = await start();
    tab.update({ models: [MODEL] });
    for (const policy of ['a', 'b', 'c']) await finish(tab.update({ policy }));
    const copy = tab.add(tab.state.project);
    await browser.settle();
    expect(browser.writes.models).toBe(1);
    expect(JSON.stringify([...browser.projects])).not.toContain(MODEL.xml);
    expect((await reopen()).state.project.models).toEqual([MODEL]);
    await finish(tab.update({ models: [] }));
    expect(browser.models.size).toBe(1);
    await finish(tab.update({ models: [] }, copy));
    expect(browser.models.size).toBe(0);
  });

  test('reach another tab', async () => {
    const { browser, tabs } = await start(2);
    tabs[0].update({ models: [MODEL] });
    await browser.settle();
    expect(tabs[1].state).toMatchObject({ project: { models: [MODEL] }, missingModels: [] });
  });

  test('that do not fit are reported, and do not hold the text back', async () => {
    const { browser, tab, reopen } = await start();
    browser.faults.models = 'full';
    tab.update({ models: [MODEL] });
    await browser.settle();
    tab.update({ policy: 'typed since' });
    await browser.settle();
    expect(tab.state).toMatchObject({ trouble: 'full', atRisk: true, project: { models: [MODEL] } });
    tab.crash();
    expect((await reopen()).state).toMatchObject({ project: { policy: 'typed since' }, missingModels: [MODEL.name] });
  });
});

test('the frozen version-1 storage opens whole', async () => {
  const sample = readSample('storage-v1.json');
  const { format, version, ...project } = readSample('project-v1.rolebind.json');
  const { browser, reopen } = await start(0);
  for (const [key, value] of Object.entries(sample['rolebind-projects'])) browser.projects.set(key, value);
  for (const [key, value] of Object.entries(sample['rolebind-models'])) browser.models.set(key, value);
  for (const [key, value] of Object.entries(sample.localStorage)) browser.local.set(key, value);
  const { state } = await reopen();
  expect(state.project).toMatchObject(project);
  expect(state.projects).toMatchObject([{ name: project.name }, { name: 'Thrown away', deleted: true }]);
  expect(state.unreadable).toEqual([]);
});

test('the frozen version-1 backups open whole', async () => {
  const { browser, reopen } = await start(0);
  for (const [key, value] of Object.entries(readSample('spares-v1.json'))) browser.local.set(key, value);
  const { state } = await reopen();
  expect(Object.fromEntries(browser.projects)).toEqual({
    [state.project.id]: readSample('storage-v1.json')['rolebind-projects'].f4e6c49da6180b1a,
  });
  expect(state.vanished.map(({ name }) => name)).toEqual(['Achats à Zürich', 'Too large for a spare']);
});

describe('in any order of typing, saving, crashing and running out of room', () => {
  const kinds = ['policy', 'policy', 'scenarios', 'step', 'step', 'step', 'step', 'crash', 'full', 'switch', 'delete'];
  const action = (choices) => fc.tuple(fc.constantFrom(...choices), fc.nat(20));

  async function play(count, actions) {
    const { browser, tabs, reopen } = await start(count);
    const typed = [];
    for (const [kind, number] of actions) {
      const tab = tabs[number % count];
      if (kind === 'step') for (let step = 0; step <= number % 4; step++) await browser.step(number);
      else if (kind === 'full') browser.faults.projects = number % 3 ? undefined : 'full';
      else if (kind === 'crash') {
        tab.crash();
        tabs[number % count] = browser.openTab();
      } else if (!tab.state) continue;
      else if (kind === 'delete') tab.setDeleted(tab.state.project.id, true);
      else if (kind === 'switch') await tab.open(tab.state.projects[number % tab.state.projects.length].id);
      else {
        typed.push(`<${typed.length}>`);
        tab.update({ [kind]: tab.state.project[kind] + typed.at(-1) });
      }
    }
    for (const tab of tabs) tab.crash();
    browser.faults.projects = undefined;
    await reopen();
    const stored = JSON.stringify([...browser.projects]);
    expect(typed.filter((word) => !stored.includes(word))).toEqual([]);
    expect(journal(browser)).toEqual([]);
    return browser;
  }

  test('nothing typed in any of three tabs is lost', async () => {
    const property = fc.asyncProperty(fc.array(action(kinds), { maxLength: 120, size: 'max' }), async (actions) => {
      await play(3, actions);
    });
    await fc.assert(property, { seed: 7, numRuns: 200 });
  });

  test('one tab never conflicts with itself', async () => {
    const actions = fc.array(action(kinds.slice(0, -2)), { maxLength: 120, size: 'max' });
    const property = fc.asyncProperty(actions, async (each) => (await play(1, each)).projects.size === 1);
    await fc.assert(property, { seed: 7, numRuns: 200 });
  });
});
