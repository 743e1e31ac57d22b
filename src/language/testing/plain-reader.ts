/** What a statement says, by the last names of its roles in lower case. An expression is a nested list. */
type Said = Record<string, unknown>;

const RESERVED =
  /^(?:under|is|case-creator|multi-instance|nominates|releases|performs|not|in|endorsed-by|endorsers|and|or|self|\W)$/;

/** The grammar written out by hand, to hold the real reader against. It uses up every token, or gives nothing. */
export function readPlainly(written: readonly string[]): Said[] | undefined {
  const tokens = written.map((token) => token.toLowerCase());
  const take = (...words: string[]): boolean => words.includes(tokens[0] ?? '') && Boolean(tokens.shift());
  const fail = (): never => {
    throw new SyntaxError();
  };
  const hasName = (): boolean => tokens.length > 0 && !RESERVED.test(tokens[0] ?? '');
  const name = (): string => (hasName() ? (tokens.shift() ?? '').replaceAll('"', '') : fail());
  const list = <T>(item: () => T, separator: string): T[] => {
    const items = [item()];
    while (take(separator)) items.push(item());
    return items;
  };
  const words = (): string => {
    const isQuoted = (): boolean => tokens[0]?.startsWith('"') ?? false;
    if (isQuoted()) return name();
    const all = [name()];
    while (hasName() && !isQuoted()) all.push(name());
    return all.join(' ');
  };
  const role = (): string[] => list(name, '.');
  const party = (): string[] => (take('self') ? [] : role());
  const expression = (leaf: () => string[]): unknown => {
    const atom = (): unknown => {
      if (!take('(')) return leaf().at(-1) ?? 'self';
      const inner = expression(leaf);
      return take(')') ? inner : fail();
    };
    return join(
      'or',
      list(() => join('and', list(atom, 'and')), 'or'),
    );
  };

  const statement = (): Said => {
    const scope = take('under') ? list(words, '.') : [];
    if (scope.length > 0 && !take(',')) fail();
    if (take('case-creator')) return { creator: [...scope, ...role()] };
    const subject = party();
    if (subject.length > 0 && take('is')) {
      if (take('case-creator')) return { creator: [...scope, ...subject] };
      return take('multi-instance') ? { multi: subject.at(-1) } : fail();
    }
    if (subject.length > 0 && take('performs')) return { task: [...scope, name()], role: subject.at(-1) };
    const verb = take('nominates') ? 'nominate' : take('releases') ? 'release' : fail();
    const object = subject.length > 0 ? party() : role();
    const [requester, topic] = object.length > 0 ? [subject, object] : [object, subject];
    const negated = take('not');
    const constraint = take('in') ? [negated, expression(role)] : negated ? fail() : undefined;
    const clauses: unknown[] = [];
    while (take(',') ? take('endorsed-by', 'endorsers') || fail() : take('endorsed-by', 'endorsers')) {
      clauses.push(expression(party));
    }
    const path = verb === 'nominate' ? [...scope, ...topic] : topic.slice(-1);
    return { verb, requester: requester.at(-1) ?? 'self', path, constraint, endorsement: join('and', clauses) };
  };
  const statements = (): Said[] => {
    const all: Said[] = [];
    while (tokens.length > 0 && tokens[0] !== '}') {
      all.push(statement());
      if (!take(';')) break;
    }
    return all;
  };

  try {
    const all = tokens[0] === '{' ? [] : statements();
    const isBraced = all.length === 0;
    while (isBraced && take('{')) {
      all.push(...statements());
      if (!take('}')) fail();
    }
    return tokens.length === 0 ? all : undefined;
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

function join(kind: string, operands: unknown[]): unknown {
  if (operands.length < 2) return operands[0];
  return [kind, ...operands.flatMap((each) => (Array.isArray(each) && each[0] === kind ? each.slice(1) : [each]))];
}
