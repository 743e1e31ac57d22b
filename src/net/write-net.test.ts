import { SaxesParser } from 'saxes';
import { describe, expect, test } from 'vitest';
import { escapeXml } from './escape-xml.ts';
import { AWKWARD, AWKWARD_NAMES, CIRCULAR, readNet } from './testing/sample-nets.ts';
import { writeNet } from './write-net.ts';

interface Element {
  tag: string;
  attributes: Record<string, string>;
  name?: string;
  initialMarking?: string;
  inscription?: string;
  position?: string;
}

/** Throws unless the text is well-formed XML. */
function readPnml(text: string) {
  const elements: Element[] = [];
  const path: string[] = [];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    path.push(name);
    if (['net', 'place', 'transition', 'arc'].includes(name)) elements.push({ tag: name, attributes });
    if (name === 'position') Object.assign(elements.at(-1) ?? {}, { position: `${attributes.x},${attributes.y}` });
  });
  parser.on('closetag', () => path.pop());
  parser.on('text', (content) => {
    if (path.at(-1) === 'text') Object.assign(elements.at(-1) ?? {}, { [path.at(-2) ?? '']: content });
  });
  parser.write(text).close();
  return elements;
}

const COUNTING = `A is case-creator; M is multi-instance; A nominates M; A nominates "<C>"; "<C>" is optional;
A nominates B in M and not in A endorsed-by 2 of (A, self, 3 of M) within 2 days;
B, "<C>" are separate; A or B performs Sign; assert B never in A;`;
const REMARKS = [
  'Optional: a case is complete without it',
  'Separate from <C>',
  'Shares the task “Sign” with A',
  'Asserted never in A',
  'in M and not in A',
  'after 2 days',
];

describe('PNML', () => {
  test('has weights, and says in remarks what no arc can', () => {
    const pnml = writeNet(readNet(COUNTING).policy, 'pnml');
    const elements = readPnml(pnml);
    const nameOf = (id?: string) => elements.find(({ attributes }) => attributes.id === id)?.name;
    const weighed = elements.filter(({ inscription }) => inscription);
    expect(
      weighed.map(
        ({ attributes: { source, target }, inscription }) => `${nameOf(source)} ${inscription} ${nameOf(target)}`,
      ),
    ).toEqual([
      'b_M 3 cnt_B#1.3(3 of M)',
      'cnt_B#1.3(3 of M) 3 b_M',
      'of_B#1 2 eex_B(#1)',
      'eex_B(#1) 2 spent_B#1',
      'spent_B#1 3 refill_B#1',
    ]);
    expect(elements.find(({ name }) => name === 'u_M')?.initialMarking).toBe('3');
    for (const remark of REMARKS) expect(pnml).toContain(`<remark>${escapeXml(remark)}</remark>`);
  });

  test('has the start marking, and an arc each way for a read arc', () => {
    const elements = readPnml(writeNet(readNet('A is case-creator; A nominates B;').policy, 'pnml'));
    const nameOf = (id?: string) => elements.find(({ attributes }) => attributes.id === id)?.name;
    const arcs = elements.filter(({ tag }) => tag === 'arc').map(({ attributes }) => attributes);
    expect(elements[0]?.attributes.type).toBe('http://www.pnml.org/version-2009/grammar/ptnet');
    expect(elements.filter(({ initialMarking }) => initialMarking === '1').map(({ name }) => name)).toEqual([
      'b_A',
      'u_B',
    ]);
    expect(arcs.map(({ source, target }) => `${nameOf(source)}>${nameOf(target)}`).join(' ')).toBe(
      'u_B>nm_B b_A>nm_B nm_B>n_B nm_B>b_A n_B>en_B en_B>b_B',
    );
  });

  test('keeps any name as text, and gives each node an id and a position of its own', () => {
    const { policy, places } = readNet(AWKWARD);
    const elements = readPnml(writeNet(policy, 'pnml'));
    expect(policy.roles.slice(1).map(({ name }) => name)).toEqual(AWKWARD_NAMES);
    expect(elements.filter(({ tag }) => tag === 'place').map(({ name }) => name)).toEqual(
      places.map(({ name }) => name),
    );
    const ids = elements.map(({ attributes }) => attributes.id ?? '');
    const positions = elements.flatMap(({ position }) => position ?? []);
    expect(ids.filter((id) => !/^[a-z]\w*$/.test(id))).toEqual([]);
    expect([new Set(ids).size, new Set(positions).size]).toEqual([ids.length, positions.length]);
  });

  test('spells out what XML cannot hold', () => {
    expect(escapeXml('a\uffff\ud800🙂')).toBe('a\\u{ffff}\\u{d800}🙂');
  });
});

describe('DOT', () => {
  const STRING = /"(?:[^"\\]|\\.)*"/g;

  test('draws tokens, and read arcs with two heads', () => {
    const dot = writeNet(readNet(CIRCULAR).policy, 'dot');
    expect([...dot.matchAll(/label="(.*?)" \+ "\\n●"/g)].map((match) => match[1])).toEqual(['b_J', 'u_K', 'u_L']);
    expect(dot.match(/dir=both/g)).toHaveLength(4);
  });

  test('has weights and resets, and says in labels what no arc can', () => {
    const dot = writeNet(readNet(COUNTING).policy, 'dot');
    expect(dot.match(/label=(\d+|reset)/g)).toEqual(['label=3', 'label=2', 'label=reset', 'label=reset']);
    for (const line of [...REMARKS, '● ×3']) expect(dot).toContain(`"\\n${line}"`);
  });

  test('nests roles in their scopes', () => {
    const dot = writeNet(readNet('A is case-creator; Under S.T, A nominates B; Under S, A nominates C;').policy, 'dot');
    const outline = [...dot.matchAll(/^( +)label="(.*)";$/gm)].map(
      ([, indent = '', name]) => `${indent.length / 2 - 1}${name}`,
    );
    expect(outline).toEqual(['1A', '1S', '2T', '3B', '2C']);
  });

  test('keeps any name inside its string', () => {
    const dot = writeNet(readNet(AWKWARD).policy, 'dot');
    const strings = dot
      .match(STRING)
      ?.map((each) => each.slice(1, -1).replace(/\\(.)/g, '$1').replaceAll('&amp;', '&'));
    expect(strings).toEqual(expect.arrayContaining([...AWKWARD_NAMES]));
    expect(dot.replace(STRING, '')).not.toMatch(/["\\<&]|承認者/);
  });
});

test('refuses a net too large for any tool, and says what to change', () => {
  const roles = Array.from({ length: 20 }, (_, index) => `R${index}`);
  const sets = Array.from({ length: 10 }, (_, index) => `(R${2 * index} or R${2 * index + 1})`).join(' and ');
  const statements = Array.from({ length: 50 }, (_, index) => `R0 nominates X${index} endorsed-by ${sets};`);
  const { policy } = readNet([...roles.map((role) => `${role} is case-creator;`), ...statements].join('\n'));
  expect(() => writeNet(policy, 'pnml')).toThrow(/more than 1,000,000 arcs.*simplify/);
});
