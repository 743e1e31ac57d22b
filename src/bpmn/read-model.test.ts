import { describe, expect, test } from 'vitest';
import { readModel } from './read-model.ts';
import { BPMN_NAMESPACE } from './scan-xml.ts';
import { catchProblem, mapPerformers, outlineTexts } from './testing/import-texts.ts';
import { definitions, diagram, lane, lanes, note, process, row, tag, task } from './testing/write-model.ts';

const bakery = definitions(process('p', lanes(lane('Baker', ['Bake'])), task('Bake')));

describe('what exporters write', () => {
  const prefixed = (prefix: string) =>
    bakery.replace('xmlns=', `xmlns:${prefix}=`).replace(/<(\/?)(?=\w)/g, `<$1${prefix}:`);
  const withId = (id: string, reference = id) =>
    definitions(process('p', lanes(lane('Baker', [reference])), tag('userTask', { id, name: 'Bake' })));

  test.each([
    ['the prefix semantic', prefixed('semantic')],
    ['a prefix that usually means something else', prefixed('xsi')],
    ['blank lines before the declaration', `\n\n${bakery}`],
    ['a document type with no entities', bakery.replace('<definitions', '<!DOCTYPE definitions><definitions')],
    ['spaces around =', bakery.replaceAll('name=', 'name = ')],
    ['an & in a comment', bakery.replace('<laneSet', '<!-- R & D --><laneSet')],
    ['an id that starts with a digit', withId('7f3a')],
    ['an id that is not ASCII', withId('Aufgabe_ä𝄞')],
    ['a reference on a line of its own', withId('t', '\n  t\n')],
    ['a prefixed reference', withId('t', 'tns:t')],
    ['attributes named like elements', bakery.replace('<userTask', '<userTask resources="x" documentation="y"')],
    [
      'a vendor’s own elements',
      bakery.replace('<laneSet', '<v:task xmlns:v="urn:v" name="No"><task name="Nor"/></v:task><laneSet'),
    ],
  ])('%s', async (_, xml) => {
    const outline = await outlineTexts(xml);
    expect(mapPerformers(outline)).toEqual({ Bake: 'Baker' });
    expect(outline.notes).toEqual([]);
  });

  test('coordinates with a decimal comma, or none at all, are numbers', async () => {
    const bounds = tag('dc:Bounds', { x: '1,5', y: 'NaN', width: '1e2' });
    const { xml } = await readModel('m', definitions(diagram('p', tag('bpmndi:BPMNShape', {}, bounds))));
    expect(xml).toContain('<dc:Bounds x="1.5" y="0" width="100" height="0">');
  });

  test('a repeated id loses no task', async () => {
    const twice = ['Mix', 'Bake'].map((name) => tag('task', { id: 't', name }, note('Baker')));
    const outline = await outlineTexts(definitions(process('p', ...twice)));
    expect(mapPerformers(outline)).toEqual({ Mix: 'Baker', Bake: 'Baker' });
    expect(outline.notes).toMatchObject([{ code: 'unreadable', at: { line: 5, column: 1 } }]);
  });

  test.each([
    ['an unknown element', bakery.replace('<laneSet', '<robotTask/><laneSet'), /<robotTask> on line 4/],
    ['a misplaced element', bakery.replace('<lane ', '<task/><lane '), /<task> is where/],
    ['a lane’s missing node', bakery.replace('</lane>', '<flowNodeRef>x</flowNodeRef></lane>'), /“Baker” refers/],
  ])('%s is listed', async (_, xml, message) => {
    expect((await readModel('m', xml)).notes).toMatchObject([
      { code: 'unreadable', message: expect.stringMatching(message) },
    ]);
  });
});

test.each([
  ['an empty file', ' \n', 'not-bpmn', /empty/],
  ['JSON', '{"shapes":[]}', 'not-bpmn', /not XML/],
  ['a file cut short', bakery.slice(0, bakery.indexOf('</process')), 'xml', /ends inside <process>/],
  ['a missing end tag', bakery.replace('</lane>', ''), 'xml', /does not match <lane>/],
  ['a bare &', bakery.replace('Baker', 'R & D'), 'xml', /&amp;/],
  ['an entity of HTML', bakery.replace('Baker', '&nbsp;'), 'xml', /not one of XML’s/],
  ['two documents in one file', `${bakery}<definitions/>`, 'xml', /only one root/],
  ['an entity definition', `<!DOCTYPE d [<!ENTITY a "b">]><d>&a;</d>`, 'entity', /defines XML entities/],
  ['DMN', '<definitions xmlns="https://www.omg.org/spec/DMN/20191111/MODEL/"/>', 'not-bpmn', /DMN decision model/],
  ['XPDL', '<Package xmlns="http://www.wfmc.org/2009/XPDL2.2"/>', 'not-bpmn', /XPDL/],
  ['draw.io', '<mxfile/>', 'not-bpmn', /draw\.io/],
  ['definitions in no namespace', '<definitions/>', 'not-bpmn', /in no namespace/],
  ['endless nesting', `<definitions xmlns="${BPMN_NAMESPACE}">${'<subProcess>'.repeat(500)}`, 'limit', /nested/],
  ['far too many tasks', definitions(process('p', '<task/>'.repeat(50_001))), 'limit', /over 50,000 tasks/],
])('%s is refused', async (_, xml, code, message) => {
  expect(await catchProblem(() => readModel('m', xml))).toMatchObject({
    code,
    file: 'm',
    message: expect.stringMatching(message),
  });
});

test('broken XML is reported at its line', async () => {
  expect(await catchProblem(() => readModel('m', `\n${bakery.replace('Baker', 'R & D')}`))).toMatchObject({ line: 5 });
});

test('a collapsed sub-process’s diagram belongs to the one that shows it, and an empty one is none', async () => {
  const inner = tag('subProcess', { id: 'Prepare' }, task('Mix'));
  const xml = definitions(
    process('p', inner, task('Bake')),
    row('Prepare', 'Mix'),
    row('p', 'Prepare', 'Bake'),
    diagram('p'),
  );
  expect((await readModel('m', xml)).diagrams).toMatchObject([{ size: 3, activities: ['_Prepare', '_Bake', '_Mix'] }]);
});
