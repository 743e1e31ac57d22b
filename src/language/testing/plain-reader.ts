/** What a statement says, by the last names of its roles in lower case. An expression is a nested list. */
type Said = Record<string, unknown>;

const RESERVED =
  /^(?:under|is|case-creator|multi-instance|nominates|releases|performs|not|in|endorsed-by|endorsers|and|or|self|\W)$/;

const SECONDS: Record<string, number> = { minute: 60, hour: 3600, day: 86_400, week: 604_800 };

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
      if (/^\d+$/.test(tokens[0] ?? '') && tokens[1] === 'of') {
        const count = Number(tokens.splice(0, 2)[0]);
        if (!take('(')) return [count, leaf().at(-1) ?? 'self'];
        const operands = list(() => expression(leaf), ',');
        return take(')') ? [count, ...operands] : fail();
      }
      if (!take('(')) return leaf().at(-1) ?? 'self';
      const inner = expression(leaf);
      return take(')') ? inner : fail();
    };
    const term = (): unknown => {
      const atoms = [atom()];
      while (!['in', 'not'].includes(tokens[1] ?? '') && take('and')) atoms.push(atom());
      return join('and', atoms);
    };
    return join('or', list(term, 'or'));
  };

  const need = (...words: string[]): true => take(...words) || fail();
  const duration = (): number => {
    const [count = '', unit = ''] = tokens.splice(0, 2);
    return (/^\d+$/.test(count) ? Number(count) : fail()) * (SECONDS[unit.replace(/s$/, '')] ?? fail());
  };

  const request = (scope: string[], subject: string[]): Said => {
    const verb = tokens[0]?.slice(0, -1);
    need('nominates', 'releases', 'replaces');
    const object = subject.length > 0 && verb !== 'replace' ? party() : role();
    const [requester, topic] = object.length > 0 ? [subject, object] : [object, subject];
    const clause = (): unknown => [take('not'), need('in') && expression(role)];
    const constraints = ['in', 'not'].includes(tokens[0] ?? '') ? list(clause, 'and') : [];
    const votes: unknown[] = [];
    while (tokens[1] !== 'within' && take(',') ? need('endorsed-by', 'endorsers') : take('endorsed-by', 'endorsers')) {
      votes.push(expression(party));
    }
    const within = (take(',') ? need('within') : take('within')) ? duration() : undefined;
    const path = verb === 'nominate' ? [...scope, ...topic] : topic.slice(-1);
    return { verb, requester: requester.at(-1) ?? 'self', path, constraints, endorsement: join('and', votes), within };
  };
  const statement = (): Said => {
    if (tokens[1] === 'expire' && take('requests')) return { expiry: need('expire') && need('after') && duration() };
    const scope = take('under') ? list(words, '.') : [];
    if (scope.length > 0) need(',');
    if (take('case-creator')) return { creator: [...scope, ...role()] };
    if (/^assert \S+( \. \S+)* (always|never) in /.test(tokens.join(' ')) && !RESERVED.test(tokens[1] ?? '')) {
      need('assert');
      return { assertion: [role().at(-1), tokens.shift() === 'never', need('in') && expression(role)] };
    }
    const subject = party();
    if (subject.length === 0) return request(scope, subject);
    if (take('is')) {
      if (take('case-creator')) return { creator: [...scope, ...subject] };
      return take('optional') ? { optional: subject.at(-1) } : { multi: need('multi-instance') && subject.at(-1) };
    }
    const others = (separator: string): unknown[] =>
      [subject, ...(take(separator) ? list(role, separator) : [])].map((path) => path.at(-1));
    if (tokens[0] === ',') {
      const separation = others(',');
      return { separation: need('are') && need('separate') && separation };
    }
    if (tokens[0] !== 'or' && tokens[0] !== 'performs') return request(scope, subject);
    const roles = [...new Set(others('or'))];
    return { task: need('performs') && [...scope, name()], roles };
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
