import fc from 'fast-check';

type Tokens = fc.Arbitrary<string[]>;

const oneOf = (...choices: string[]): Tokens => fc.constantFrom(...choices).map((each) => each.split(' '));
const inTurn = (...parts: Tokens[]): Tokens => fc.tuple(...parts).map((all) => all.flat());
const maybe = (part: Tokens): Tokens => fc.oneof(fc.constant<string[]>([]), part);

const PRELUDE = 'A is case-creator ; A nominates B ; A nominates Ünal ; Under S , A nominates D ; A nominates "R&D" ;';
const role = oneOf('A', 'B', 'b', 'Ünal', 'D', 'S . D', '"R&D"');
const party = fc.oneof({ arbitrary: role, weight: 6 }, oneOf('self'));

function expression(leaf: Tokens, depth: number): Tokens {
  if (depth === 0) return leaf;
  const inner = expression(leaf, depth - 1);
  return fc.oneof(leaf, inTurn(inner, oneOf('and', 'or', 'OR'), inner), inTurn(oneOf('('), inner, oneOf(')')));
}

const endorsement = inTurn(oneOf('endorsed-by', ', endorsed-by', 'Endorsers'), expression(party, 3));
const request = inTurn(
  party,
  oneOf('nominates', 'releases', 'RELEASES'),
  fc.oneof(role, oneOf('N', 'T . N')),
  maybe(inTurn(oneOf('in', 'not in'), expression(role, 2))),
  maybe(endorsement),
  maybe(endorsement),
);
const statement = inTurn(
  maybe(oneOf('Under S ,', 'under Final Review ,', 'Under S . "R&D" ,')),
  fc.oneof(
    { arbitrary: request, weight: 4 },
    inTurn(role, oneOf('is multi-instance', 'is case-creator', 'performs Pay', 'performs "Ship!"')),
    inTurn(oneOf('case-creator'), role),
  ),
);

/** The tokens of a text that keeps to the grammar. Many such texts are valid policies too. */
export const grammaticalTokens: Tokens = fc
  .tuple(fc.array(statement, { minLength: 1, maxLength: 3 }), fc.boolean(), fc.boolean())
  .map(([statements, lastSemicolon, braces]) => {
    const body = statements.flatMap((each) => [...each, ';']).slice(0, lastSemicolon ? undefined : -1);
    return braces ? ['{', ...PRELUDE.split(' '), '}', '{', ...body, '}'] : [...PRELUDE.split(' '), ...body];
  });

const VOCABULARY =
  'A B D N "R&D" self Under is case-creator multi-instance nominates releases performs not in endorsed-by and or . , ; ( ) { } $';

/** The same, after up to two slips: a token added, dropped or replaced. */
export const mistypedTokens: Tokens = fc
  .tuple(
    grammaticalTokens,
    fc.array(fc.tuple(fc.nat(40), fc.nat(1), fc.subarray(VOCABULARY.split(' '), { maxLength: 1 })), { maxLength: 2 }),
  )
  .map(([tokens, slips]) => slips.reduce((all, [back, drop, add]) => all.toSpliced(-back - 1, drop, ...add), tokens));

const GAPS = [
  ' ',
  ' ',
  ' ',
  ' ',
  '\n',
  '\r\n  ',
  '\t',
  '\u00a0',
  '\n\n\n',
  ' // a; "b \n',
  '/* c */',
  '\n/* d\n e */\n',
];

/** The tokens as a text, with any layout and comments between them. */
export function layOut(tokens: Tokens): fc.Arbitrary<{ tokens: string[]; text: string }> {
  return fc.tuple(tokens, fc.array(fc.constantFrom(...GAPS), { minLength: 1, maxLength: 11 })).map(([all, gaps]) => ({
    tokens: all,
    text: all.map((token, index) => gaps[index % gaps.length] + token).join('') + gaps[0],
  }));
}
