import fc from 'fast-check';

type Tokens = fc.Arbitrary<string[]>;

const oneOf = (...choices: string[]): Tokens => fc.constantFrom(...choices).map((each) => each.split(' '));
const inTurn = (...parts: Tokens[]): Tokens => fc.tuple(...parts).map((all) => all.flat());
const maybe = (part: Tokens): Tokens => fc.oneof(fc.constant<string[]>([]), part);

/** Names that are keywords in other places. */
const DOUBLES = ['assert', 'replaces', 'never', 'within', 'of', '2', 'requests', 'are'];
const PRELUDE = `A is case-creator ; A nominates B ; A nominates Ünal ; Under S , A nominates D ; A nominates "R&D" ;
  Ünal is multi-instance ;${DOUBLES.map((name) => ` A nominates ${name} ;`).join('')}`.replace(/\s+/g, ' ');
const role = fc.oneof({ arbitrary: oneOf('A', 'B', 'b', 'Ünal', 'D', 'S . D', '"R&D"'), weight: 2 }, oneOf(...DOUBLES));
const party = fc.oneof({ arbitrary: role, weight: 6 }, oneOf('self'));

function expression(leaf: Tokens, depth: number): Tokens {
  if (depth === 0) return leaf;
  const inner = expression(leaf, depth - 1);
  return fc.oneof(
    { arbitrary: leaf, weight: 2 },
    { arbitrary: inTurn(inner, oneOf('and', 'or', 'OR'), inner), weight: 2 },
    inTurn(oneOf('('), inner, oneOf(')')),
    inTurn(oneOf('1 of (', '2 OF ('), inner, oneOf(','), inner, oneOf(')')),
  );
}

const duration = oneOf('1 minute', '2 Days', '3 week');
const voter = fc.oneof({ arbitrary: party, weight: 9 }, oneOf('2 of Ünal'));
const endorsement = inTurn(oneOf('endorsed-by', ', endorsed-by', 'Endorsers'), expression(voter, 2));
const clause = inTurn(oneOf('in', 'not in'), expression(role, 2));
const rest = inTurn(
  maybe(inTurn(clause, maybe(inTurn(oneOf('and'), clause)))),
  maybe(inTurn(endorsement, maybe(endorsement), maybe(inTurn(oneOf('within', ', Within'), duration)))),
);
const request = inTurn(
  party,
  oneOf('nominates', 'releases', 'RELEASES', 'replaces'),
  fc.oneof({ arbitrary: role, weight: 2 }, oneOf('N', 'T . N')),
  rest,
);
const scoped = inTurn(
  maybe(oneOf('Under S ,', 'under Final Review ,', 'Under S . "R&D" ,', 'Under Old A replaces B ,')),
  fc.oneof(
    { arbitrary: request, weight: 8 },
    inTurn(role, oneOf('is multi-instance', 'is case-creator', 'is optional')),
    inTurn(role, maybe(inTurn(oneOf('or'), role)), oneOf('performs Pay', 'performs "Ship!"', 'performs within')),
    inTurn(oneOf('case-creator'), role),
    inTurn(role, oneOf(','), role, oneOf('are separate', ', Ünal ARE separate')),
    inTurn(oneOf('assert'), role, oneOf('always in', 'never in'), expression(role, 2)),
  ),
);
const statement = fc.oneof({ arbitrary: scoped, weight: 9 }, inTurn(oneOf('requests expire after'), duration));

/** The tokens of a text that keeps to the grammar. Many such texts are valid policies too. */
export const grammaticalTokens: Tokens = fc
  .tuple(fc.array(statement, { minLength: 1, maxLength: 3 }), fc.boolean(), fc.boolean())
  .map(([statements, lastSemicolon, braces]) => {
    const body = statements.flatMap((each) => [...each, ';']).slice(0, lastSemicolon ? undefined : -1);
    return braces ? ['{', ...PRELUDE.split(' '), '}', '{', ...body, '}'] : [...PRELUDE.split(' '), ...body];
  });

const VOCABULARY =
  'A B D N "R&D" self Under is case-creator multi-instance nominates releases performs not in endorsed-by and or . , ; ( ) { } $ replaces within of 2 days assert never are';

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
