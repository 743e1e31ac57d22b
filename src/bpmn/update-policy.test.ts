import { expect, test } from 'vitest';
import { draftPolicy } from './draft-policy.ts';
import { keepsRules } from './keeps-rules.ts';
import { mergePolicy } from './merge-policy.ts';
import { readProposed } from './proposal.ts';
import { catchProblem, outlineTexts } from './testing/import-texts.ts';
import { writeRandomModels } from './testing/random-models.ts';
import { call, definitions, lanes, MULTI, note, process, tag, task } from './testing/write-model.ts';
import { updatePolicy } from './update-policy.ts';

const lane = (name: string, ...nodes: string[]) =>
  tag('lane', { id: `${name} lane`, name }, ...nodes.map((id) => tag('flowNodeRef', {}, id)));
const write = (main: string[], called: string[]) =>
  definitions(
    process('p', lanes(lane('Buyer', 'Order'), lane('Seller', 'Pack')), task('Order'), call('Shipment', 'q'), ...main),
    process('q', task('Drive', note('Carrier')), ...called),
  );
const MODEL = write([task('Pack')], []);
const POLICY = `Buyer is case-creator; Buyer nominates Seller;
Under Shipment, Seller nominates Carrier endorsed-by Buyer within 3 days; // Mine.
Buyer replaces Shipment.Carrier; Seller, Carrier are separate; assert Carrier never in Seller;
Buyer performs Order; Seller performs Pack; Under Shipment, Carrier performs Drive;`;

const rename = (xml: string, from: string, to: string) => xml.replace(`name="${from}"`, `name="${to}"`);
async function update(xml: string, text = POLICY, declined: string[] = []) {
  const { proposal, changes } = updatePolicy(
    await outlineTexts(MODEL),
    await outlineTexts(xml),
    text,
    new Set(declined),
  );
  const said = changes.map(({ message, outcome }) => (outcome ? `${message} ${outcome}` : message));
  return { text: proposal.text, said, notes: proposal.notes.map(({ message }) => message) };
}

test.each([
  ['call activity', 'Shipment', 'Delivery', rename(MODEL, 'Shipment', 'Delivery')],
  ['call activity', 'Shipment', 'Delivery', MODEL.replaceAll('Shipment', 'Delivery')],
  ['role', 'Seller', 'Vendor', rename(MODEL, 'Seller', 'Vendor')],
  ['role', 'Shipment › Carrier', 'Haulier', MODEL.replace('Carrier', 'Haulier')],
  ['task', 'Pack', 'Wrap', rename(MODEL, 'Pack', 'Wrap')],
])('every statement follows the %s %s to its new name, %s', async (noun, path, name, xml) => {
  expect(await update(xml)).toEqual({
    text: POLICY.replaceAll(path.replace(/.* /, ''), name),
    said: [`The ${noun} “${path}” is now “${name}”. followed`],
    notes: [],
  });
});

test('two lanes may swap their names', async () => {
  const swap = (text: string) =>
    text.replace(/\b(Buyer|Seller)\b(?! lane)/g, (name) => (name === 'Buyer' ? 'Seller' : 'Buyer'));
  expect(await update(swap(MODEL))).toMatchObject({ text: swap(POLICY), notes: [] });
});

test('a renaming that is declined leaves the statements, and lists them', async () => {
  const message = 'The call activity “Shipment” is now “Delivery”.';
  const { text, said, notes } = await update(rename(MODEL, 'Shipment', 'Delivery'), POLICY, [message]);
  expect(text.startsWith(POLICY)).toBe(true);
  expect(said).toEqual([`${message} declined`]);
  expect(notes).toContain('The task “Shipment › Drive” is not in the model.');
});

test('a renaming that would join two roles is refused, and the others are followed', async () => {
  const xml = rename(rename(MODEL, 'Seller', 'Auditor'), 'Order', 'Ask');
  const mine = `${POLICY} Buyer nominates Auditor;`;
  expect(await update(xml, mine)).toMatchObject({
    text: mine.replace('Order', 'Ask'),
    said: ['The role “Seller” is now “Auditor”. refused', 'The task “Order” is now “Ask”. followed'],
    notes: expect.arrayContaining(['The model gives “Pack” to “Auditor”, but the policy gives it to “Seller”.']),
  });
});

test('a task follows its move into a called process, to a role that is new there', async () => {
  const { text, said, notes } = await update(
    write([], [task('Pack', note('Packer'))]).replace(/<flowNodeRef>Pack<.*?>/, ''),
  );
  expect(text).toContain('Buyer performs Order; Under Shipment, Packer performs Pack; Under');
  expect(said).toEqual([
    'The task “Pack” is now under “Shipment”. followed',
    'The task “Shipment › Pack” now goes to “Shipment › Packer”. followed',
    'The role “Seller” is gone.',
    'The role “Shipment › Packer” is new.',
  ]);
  expect(notes).toContain('The role “Seller” has no task in the model.');
});

test('a moved task or role is listed even with no earlier model to compare', async () => {
  const moved = await outlineTexts(write([task('Load', note('Carrier'))], [task('Pack', note('Buyer'))]));
  expect(mergePolicy(moved, POLICY).notes.slice(0, 2)).toMatchObject([
    { message: 'The model has “Carrier” outside every scope, but the policy has it under “Shipment”.' },
    { message: 'The model has “Pack” under “Shipment”, but the policy has it outside every scope.' },
  ]);
});

test('a task that loses its role keeps its statement, and is listed', async () => {
  expect(await update(MODEL.replace(/<flowNodeRef>Pack<.*?>/, ''))).toMatchObject({
    text: POLICY,
    said: ['The task “Pack” no longer has a role.', 'The role “Seller” is gone.'],
    notes: expect.arrayContaining(['The model gives “Pack” to no role, but the policy gives it to “Seller”.']),
  });
});

test('a task’s new role does not override the user’s own choice of performers', async () => {
  const mine = POLICY.replace('Seller performs', 'Seller or Carrier performs');
  const { text, said } = await update(write([task('Pack', note('Buyer'), MULTI)], []), mine);
  expect(text.startsWith(mine)).toBe(true);
  expect(said).toContain('The task “Pack” now goes to “Buyer”.');
  expect(said).toContain('The role “Buyer” is now multi-instance.');
});

test('between any two versions, a draft keeps its rules and its numbers, and then lacks nothing', async () => {
  let followed = 0;
  for (let seed = 1; seed <= 80; seed++) {
    const problem = await catchProblem(async () => {
      const old = await outlineTexts(writeRandomModels(seed));
      const now = await outlineTexts(writeRandomModels(-seed));
      const { text } = draftPolicy(old);
      expect(updatePolicy(old, old, text)).toMatchObject({ proposal: { text }, changes: [] });
      const { proposal, changes } = updatePolicy(old, now, text);
      const [before, after] = [readProposed(text), readProposed(proposal.text)];
      const context = `seed ${seed}:\n${proposal.text}`;
      expect(keepsRules(before, { ...after, tasks: before.tasks }), context).toBe(true);
      expect(mergePolicy(now, proposal.text).addition, context).toBe('');
      expect(new Set(changes.map(({ message }) => message)).size, context).toBe(changes.length);
      followed += changes.filter(({ outcome }) => outcome === 'followed').length;
    });
    if (problem) expect(problem.code, `seed ${seed}`).toBe('no-roles');
  }
  expect(followed).toBeGreaterThan(100);
});
