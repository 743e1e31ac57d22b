import { expect, test } from 'vitest';
import { applyEdits } from '../language/diagnostic.ts';
import { serveProject } from './serve-project.ts';

const POLICY = `Buyer is case-creator;
Under Port, Buyer nominates Agent;
Agent performs "Clear goods";
assert Agent never in Buyer;`;
const SCENARIOS = `scenario One {
  ann creates the case;
  ann as Buyer nominates bob for Port.Agent;
  refused because no-statement: Ann as buyer replaces Agent with bob;
  expect bob can perform clear_goods;
}
scenario Two { ann creates the case }`;

const project = serveProject({ policy: POLICY, scenarios: [SCENARIOS, 'scenario Other { cy creates the case }'] });
const { policy } = project;
const [scenarios] = project.scenarios;
const at = (service, word) => [service, service.text.indexOf(word)];
const show = ({ in: service, value }) =>
  `${service === policy ? 'policy' : 'scenarios'} ${service.text.slice(value.from, value.to)}`;
const renamed = (...args) => project.rename(...args).map(({ in: service, value }) => applyEdits(service.text, value));

test.each([
  ['Buyer', ['policy Buyer', 'policy Buyer', 'policy Buyer', 'scenarios Buyer', 'scenarios buyer']],
  ['Port', ['policy Port', 'scenarios Port']],
  ['clear_goods', ['policy "Clear goods"', 'scenarios clear_goods']],
  ['ann', ['scenarios ann', 'scenarios ann', 'scenarios Ann']],
  ['creates', []],
])('%s in a scenario leads to its definition and its references', (word, references) => {
  expect(project.listReferences(...at(scenarios, word)).map(show)).toEqual(references);
  const definition = project.findDefinition(...at(scenarios, word));
  expect(definition && show(definition)).toBe(references[0]);
});

test('a role is renamed in the policy and its scenarios, from either', () => {
  const expected = [POLICY, SCENARIOS].map((text) => text.replaceAll('Agent', '"Port Agent"'));
  expect(renamed(...at(policy, 'Agent'), 'Port Agent')).toEqual(expected);
  expect(renamed(...at(scenarios, 'Agent'), 'Port Agent')).toEqual(expected);
});

test('an actor is renamed within its scenario, and never into another actor', () => {
  const [one, two] = SCENARIOS.split('}');
  expect(renamed(...at(scenarios, 'ann'), 'Ann Lee')).toEqual([`${one.replaceAll(/\bann\b/gi, '"Ann Lee"')}}${two}}`]);
  for (const [typed, refusal] of [
    ['BOB', 'is another actor'],
    [' ', 'Write the new name'],
    ['x'.repeat(200), 'the limit is 128'],
  ]) {
    expect(project.rename(...at(scenarios, 'ann'), typed).refusal).toContain(refusal);
  }
  expect(project.refuseRenaming(...at(scenarios, 'creates'))).toContain('Put the cursor on');
});

test('a scenario explains a role or a task as the policy does, and a reason for refusal', () => {
  const describe = (service, word) => service.describe(service.text.indexOf(word) + 1);
  expect(describe(scenarios, 'Agent').facts).toEqual(describe(policy, 'Agent').facts);
  expect(describe(scenarios, 'clear_goods').summary).toBe(describe(policy, 'performs').summary);
  expect(describe(scenarios, 'no-statement').summary).toBe('No statement lets that role make this request.');
});

test('each text has an outline', () => {
  const labels = (service) => service.listSymbols().map(({ kind, label }) => `${kind} ${label}`);
  expect(labels(policy)).toEqual([
    'role Buyer',
    'role Port.Agent',
    'task "Clear goods"',
    'assertion assert Agent never in Buyer',
  ]);
  expect(labels(scenarios)).toEqual(['scenario One', 'scenario Two']);
});

test('while the policy has an error, its scenarios still complete its roles, and cannot be run', () => {
  const [service] = serveProject({ policy: `${POLICY} Buyer nominates`, scenarios: [SCENARIOS] }).scenarios;
  expect(service.complete(SCENARIOS.indexOf('Buyer')).suggestions.map(({ text }) => text)).toEqual([
    'Buyer',
    'Agent',
    'self',
  ]);
  expect(service.reading).toMatchObject({ scenarios: [], diagnostics: [] });
});
