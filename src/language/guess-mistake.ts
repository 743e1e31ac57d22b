import { errorAt, type Finding, replaceWith } from './diagnostic.ts';
import { followsEndorsement } from './expect-next.ts';
import { advise, type Fault, tryEdit } from './fault.ts';
import { guessKeyword } from './guess-keyword.ts';
import { KEYWORDS } from './keywords.ts';
import { findKeyword, nameKey, quoteName } from './name.ts';
import { quoteCode } from './quote-code.ts';
import { peekInto, scanToken } from './scan-token.ts';
import { findEnclosing, type Node } from './syntax.ts';

const OPERATORS: Readonly<Record<string, string>> = { '&': 'and', '+': 'and', '|': 'or' };
const OTHER_QUOTES = /^(?:['‘‚`]([^'‘’`\n]+)['‘’`]|[«»‹›]([^«»‹›\n]+)[«»‹›])/;
const ANY_KEYWORD = new Set(Object.values(KEYWORDS).flat());

/** The error for a common mistake, if the fault looks like one. The likelier guesses come first. */
export function guessMistake(fault: Fault): Finding | undefined {
  return (
    guessQuotes(fault) ??
    guessComment(fault) ??
    guessExtraWord(fault) ??
    guessKeyword(fault) ??
    guessList(fault) ??
    guessCount(fault) ??
    guessMissingWord(fault) ??
    guessOrder(fault) ??
    guessSign(fault) ??
    guessName(fault)
  );
}

function guessQuotes({ text, culprit, end, expected }: Fault): Finding | undefined {
  if (culprit.kind === 'unclosed-quote') {
    return errorAt(culprit, 'syntax', 'This quote is never closed. End the name with `"` on the same line.');
  }
  const quoted = expected.name && OTHER_QUOTES.exec(text.slice(culprit.from, end));
  if (!quoted) return undefined;
  const range = { from: culprit.from, to: culprit.from + quoted[0].length };
  return advise(range, 'A name takes double quotes.', quoteName((quoted[1] ?? quoted[2] ?? '').trim()));
}

function guessComment({ text, culprit: { from }, before }: Fault): Finding | undefined {
  const sign = before?.to === from ? undefined : /^(?:#|--)/.exec(text.slice(from, from + 2))?.[0];
  return sign ? advise({ from, to: from + sign.length }, `\`${sign}\` does not start a comment.`, '//') : undefined;
}

/** A word that is typed twice, or an article before a role. */
function guessExtraWord(fault: Fault): Finding | undefined {
  const { text, before, culprit } = fault;
  if (!before) return undefined;
  const previous = text.slice(before.from, before.to);
  const isRepeat = previous === culprit.written;
  const range = { from: before.from, to: culprit.from };
  const isArticle = before.type === 'Name' && /^(?:[Tt]he|an?)$/.test(previous) && !findKeyword(culprit.written);
  if (!(isRepeat || isArticle) || tryEdit(fault, range, '') !== 'whole') return undefined;
  const problem = isRepeat
    ? 'is written twice. Remove one'
    : 'cannot stand before a role. Remove it, or put the whole name in quotes';
  const marked = isRepeat ? { from: before.from, to: culprit.to } : before;
  const fixes = [
    replaceWith(
      `Remove ${previous}`,
      { from: before.from, to: before.to + (/[ \t]/.test(text.charAt(before.to)) ? 1 : 0) },
      '',
    ),
  ];
  return errorAt(marked, 'syntax', `${quoteCode(previous)} ${problem}.`, { fixes });
}

/** A keyword that is left out, where only one would do. Beside a name, the words may as well be one name. */
function guessMissingWord(fault: Fault): Finding | undefined {
  const { text, before, culprit, expected } = fault;
  if (!before) return undefined;
  const isNumber = /^\d+$/.test(text.slice(before.from, before.to));
  if (before.type === 'Name' && !isNumber && culprit.written !== '(' && !ANY_KEYWORD.has(nameKey(culprit.written)))
    return undefined;
  const place = { from: culprit.from, to: culprit.from };
  const words = [...expected.words.map((phrase) => phrase.split(' ')[0] ?? phrase), ...(isNumber ? ['of'] : [])];
  const fitting = words.filter((word) => tryEdit(fault, place, ` ${word} `) === 'whole');
  // A number is more likely a count than a role's name.
  const word = fitting.length === 1 ? fitting[0] : fitting.find((each) => each === 'of');
  if (!word) return undefined;
  const fixes = [replaceWith(`Add ${word}`, place, `${before.to === culprit.from ? ' ' : ''}${word} `)];
  return errorAt(culprit, 'syntax', `A word is missing. Write \`${word}\` before ${quoteCode(culprit.written)}.`, {
    fixes,
  });
}

/** Roles that are joined in the wrong way for their place. */
function guessList(fault: Fault): Finding | undefined {
  const { before, earlier, culprit, expected } = fault;
  const keyword = findKeyword(culprit.written);
  const report = (message: string): Finding => errorAt(culprit, 'syntax', message);
  const oneRole = 'A statement has one role on each side of its verb. Write a statement for each.';
  const isInHead = expected.words.includes('nominates') || expected.words.includes('are separate');
  if (before && keyword === 'and' && isInHead) {
    const gap = { from: before.to, to: culprit.to };
    if (tryEdit(fault, gap, ',') === 'whole') {
      const fixes = [replaceWith('Change to a comma', gap, ',')];
      return errorAt(culprit, 'syntax', 'Roles that are separate have commas between them. Write `,`.', { fixes });
    }
    if (tryEdit(fault, culprit, 'or') === 'whole') return advise(culprit, 'One holder performs a task.', 'or');
  }
  if (before?.type === 'Comma' && before.parent?.type === 'Endorsement' && !keyword && culprit.kind !== 'sign') {
    if (tryEdit(fault, before, ';') === 'whole') return advise(before, 'A comma does not end a statement.', ';');
    if (findEnclosing(earlier, 'Quorum')) return report('A list after `of` stands in parentheses: `2 of (A, B, C)`.');
    if (before.parent.parent?.children[3] === before.parent) return report(oneRole);
    const space = before.to === culprit.from ? ' ' : '';
    const fixes = ['and', 'or'].map((word) => replaceWith(`Change to ${word}`, before, ` ${word}${space}`));
    const message = 'A comma does not join roles. Write `and` if all count, or `or` if any does.';
    return errorAt(before, 'syntax', message, { fixes });
  }
  const isAfterList = expected.words.includes('are separate') || findEnclosing(earlier, 'Task');
  if (isAfterList && /^(?:nominates|releases|replaces|is)$/.test(nameKey(culprit.written))) {
    return report(earlier?.type === 'Comma' ? `${oneRole} A scope begins with \`Under\`.` : oneRole);
  }
  if (isAfterList && /^performs?$/i.test(culprit.written) && earlier?.type === 'Comma') {
    return report('The roles that perform a task have `or` between them, and a scope begins with `Under`.');
  }
  const isBesideVerb = expected.words.includes('endorsed-by') || expected.words.includes('nominates');
  return (keyword === 'and' || keyword === 'or') && isBesideVerb ? report(oneRole) : undefined;
}

/** `4 of 7 Member` and `1.5 days`. */
function guessCount(fault: Fault): Finding | undefined {
  const { text, before, earlier, culprit, expected } = fault;
  if (!before || !/^\d+$/.test(text.slice(before.from, before.to))) return undefined;
  const fraction = expected.words.includes('days') && /^[.,]\d+/.exec(text.slice(before.to, fault.end));
  if (fraction) {
    const range = { from: before.from, to: before.to + fraction[0].length };
    return errorAt(range, 'syntax', 'A duration is a whole number. Use a smaller unit: `36 hours`, not `1.5 days`.');
  }
  const total = { from: before.from, to: culprit.from };
  if (earlier?.type !== 'Of' || tryEdit(fault, total, '') !== 'whole') return undefined;
  const fixes = [replaceWith('Remove the total', total, '')];
  return errorAt(before, 'syntax', 'A count says how many must agree, and not out of how many. Remove the total.', {
    fixes,
  });
}

function guessOrder({ before, culprit, expected }: Fault): Finding | undefined {
  const keyword = findKeyword(culprit.written);
  const report = (message: string): Finding => errorAt(culprit, 'syntax', message);
  const endorsement = findEnclosing(before, 'Endorsement');
  if (keyword && before?.type === 'Unit' && findEnclosing(before, 'Deadline')) {
    return report('`within` comes last in its statement. Move the deadline to the end.');
  }
  if (keyword === 'not' && expected.name && endorsement) {
    return report('An endorsement cannot be negated. List the roles that must agree.');
  }
  if (keyword === 'not' && expected.name && findEnclosing(before, 'Constraint')) {
    return report('`not` applies to a whole clause. Write `not in`, and then the roles, with `and` between clauses.');
  }
  if ((keyword !== 'in' && keyword !== 'not') || !endorsement) return undefined;
  if (before?.type === 'Comma' && !followsEndorsement(endorsement)) {
    const isFirst = endorsement.parent?.children[3] === endorsement;
    const fixes = [replaceWith(isFirst ? 'Remove the comma' : 'Change to and', before, isFirst ? '' : ' and')];
    const message = isFirst
      ? 'No comma comes before a binding constraint. Remove it.'
      : 'A comma does not join clauses. Write `and`.';
    return errorAt(before, 'syntax', message, { fixes });
  }
  return expected.name && before?.type !== 'And'
    ? undefined
    : report('A binding constraint, `in` or `not in`, comes before `endorsed-by`. Move it there.');
}

function guessSign(fault: Fault): Finding | undefined {
  const { text, before, culprit, expected } = fault;
  const { from, written } = culprit;
  const word = OPERATORS[written.length === 1 ? written : ''];
  if (word && expected.words.includes(word) && before?.to !== from) {
    const range = { from, to: from + (text[from + 1] === written ? 2 : 1) };
    return advise(range, 'Roles are joined by words.', word);
  }
  if (/^[.,:]$/.test(written) && expected.sign && tryEdit(fault, culprit, expected.sign) === 'whole') {
    return advise(culprit, `${quoteCode(written)} cannot stand here.`, expected.sign);
  }
  if (written !== ')' || expected.sign !== ';') return undefined;
  const range = { from, to: from + 1 };
  return errorAt(range, 'syntax', 'This `)` closes nothing. Remove it.', {
    fixes: [replaceWith('Remove )', range, '')],
  });
}

function guessName(fault: Fault): Finding | undefined {
  const { text, before, culprit, end, expected } = fault;
  if (expected.name && findKeyword(culprit.written)) {
    const name = quoteName(culprit.written);
    const message = `${quoteCode(culprit.written)} is a keyword, and a ${expected.name} is needed here. Write its name, or \`${name}\` if that is its name.`;
    return errorAt(culprit, 'syntax', message, { fixes: [replaceWith(`Change to ${name}`, culprit, name)] });
  }
  if (before?.type !== 'Name') return undefined;
  const from = (findEnclosing(before, 'Words') ?? before).from;
  const to = findNameEnd(text, before, end);
  const name = quoteName(text.slice(from, to));
  if (to === before.to || tryEdit(fault, { from, to }, name) === 'stuck') return undefined;
  const otherwise = expected.words.includes('or') ? ', or put `and` or `or` between two roles' : '';
  return advise({ from, to }, 'A name with spaces or signs needs quotes.', name, otherwise);
}

/** How far a name would reach if it were quoted: along its line, to the keyword or sign that its statement goes on with. */
function findNameEnd(text: string, first: Node, end: number): number {
  const peek = peekInto(text);
  const takes = (word: string): boolean =>
    first.parent?.type === 'Task' ||
    !(findKeyword(word) || /^(?:replaces|within|are|always|never)$/i.test(word)) ||
    (first.parent?.type === 'Words' && /^(?:and|or|in)$/i.test(word));
  let last = first.to;
  for (let from = first.to; from < end; ) {
    const { kind, to } = scanToken(peek, from);
    const written = text.slice(from, to);
    const goesOn = kind === 'word' ? takes(written) : /^(?:[\t\p{Zs}]+|[^,()=:\s])$/u.test(written);
    if (!goesOn) break;
    if (kind === 'word' || (kind === 'sign' && from === last)) last = to;
    from = to;
  }
  return last;
}
