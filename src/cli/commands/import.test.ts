import { expect, test } from 'vitest';
import { call, definitions, note, process, task } from '../../bpmn/testing/write-model.ts';
import { runRolebind } from '../testing/run-rolebind.ts';

const files = {
  'order.bpmn': definitions(process('order', task('Order', note('Guest')), call('Bake n=2'))),
  'oven.bpmn': definitions(process('Bake_cake', task('Heat', note('Baker')))),
};

test('prints a draft, with --link saying what a call activity calls', () => {
  const run = runRolebind(['import', 'oven.bpmn', 'order.bpmn', './oven.bpmn', '--link', 'Bake n=2=Bake_cake'], files);
  expect(run).toMatchObject({ status: 0, stderr: '' });
  expect(run.stdout.match(/^[^/\n].*/gm)).toEqual([
    'requests expire after 14 days;',
    'Guest is case-creator;',
    'Under "Bake n=2", Guest nominates Baker;',
    'Guest performs Order;',
    'Under "Bake n=2", Baker performs Heat;',
  ]);
});

test('warns of a call with no process, at its line, and offers the option', () => {
  expect(runRolebind(['import', 'order.bpmn', 'oven.bpmn'], files)).toMatchObject({
    status: 0,
    stderr:
      'order.bpmn:5:1: warning: The call activity “Bake n=2” does not name the process that it calls. Did you mean --link "Bake n=2=Bake_cake"? [unlinked-call]\n',
  });
});

test('--into prints the policy with what it lacks, and lists what no longer matches', () => {
  const policy = 'Baker is case-creator;\nBaker performs Sweep;\n';
  const run = runRolebind(['import', 'oven.bpmn', '--into', 'my.policy'], { ...files, 'my.policy': policy });
  expect(run.stdout.startsWith(policy)).toBe(true);
  expect(run.stdout).toMatch(/\nBaker performs Heat;\n$/);
  expect(run).toMatchObject({
    status: 0,
    stderr: 'my.policy:2:1: warning: The task “Sweep” is not in the model. [not-in-model]\n',
  });
});

test('--was says what changed, and the policy follows', () => {
  const run = runRolebind(['import', 'new.bpmn', '--was', 'oven.bpmn', '--into', 'my.policy'], {
    ...files,
    'new.bpmn': files['oven.bpmn'].replace('Baker', 'Cook'),
    'my.policy': 'Baker is case-creator; Baker performs Heat;',
  });
  expect(run).toMatchObject({
    status: 0,
    stdout: 'Cook is case-creator; Cook performs Heat;',
    stderr: 'new.bpmn:1:1: note: The role “Baker” is now “Cook”. The policy follows. [changed]\n',
  });
});

test.each([
  [['order.bpmn', '--was', 'oven.bpmn'], /--was needs --into/],
  [['order.bpmn', '--link', 'Bake'], /Call activity=Process id/],
  [['order.bpmn', '--link', 'Fry=order'], /--link "Fry=order": No call activity is named “Fry”/],
  [['order.bpmn', '--link', 'Bake n=2=order'], /^order\.bpmn:1:1: error: .*calls itself.*\[call-cycle\]/],
  [
    ['none.bpmn', 'order.bpmn', 'net.xml'],
    /^none\.bpmn:.*no such file.*\nnet\.xml:1:7: error: .*Petri net.*\[not-bpmn\]\n$/,
  ],
])('%j prints no policy, and exits with 2', (words, stderr) => {
  expect(runRolebind(['import', ...words], { ...files, 'net.xml': '<pnml/>' })).toMatchObject({
    status: 2,
    stdout: '',
    stderr: expect.stringMatching(stderr),
  });
});
