import { HIDDEN_BUT_JOINERS, LINE_END } from './characters.ts';
import { LIMITS } from './limits.ts';
import type { Range } from './policy.ts';

type ErrorCode =
  | 'syntax'
  | 'encoding'
  | 'unknown-role'
  | 'ambiguous-role'
  | 'unknown-task'
  | 'ambiguous-task'
  | 'no-case-creator'
  | 'duplicate-statement'
  | 'duplicate-task'
  | 'invalid-count'
  | 'invalid-deadline'
  | 'invalid-replacement'
  | 'invalid-separation'
  | 'limit';

type WarningCode =
  | 'name-spelling'
  | 'shadowed-role'
  | 'implicit-self'
  | 'single-holder-pool'
  | 'one-way-separation'
  | 'one-holder-decides'
  | 'open-role-has-power'
  | 'not-in-both'
  | 'repeated-party'
  | 'release-can-be-stalled'
  | 'misspelt-name'
  | 'misspelt-actor'
  | 'numbered-list';

/** Puts `insert` in place of the range. Several edits all count their offsets in the original text. */
export interface TextEdit extends Range {
  readonly insert: string;
}

export interface Fix {
  readonly title: string;
  readonly edits: readonly TextEdit[];
}

/** Both count from 1; a column counts UTF-16 code units. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A diagnostic before its lines and columns are worked out. */
export interface Finding extends Range {
  readonly severity: 'error' | 'warning';
  readonly code: ErrorCode | WarningCode;
  readonly message: string;
  /** The other place that the message is about. */
  readonly related?: Range & { readonly message: string };
  readonly fixes?: readonly Fix[];
}

export interface Diagnostic extends Finding, Position {
  readonly related?: Range & Position & { readonly message: string };
}

type Extras = Pick<Finding, 'related' | 'fixes'>;

export function errorAt({ from, to }: Range, code: ErrorCode, message: string, extras?: Extras): Finding {
  return { severity: 'error', code, message, from, to, ...extras };
}

export function warningAt({ from, to }: Range, code: WarningCode, message: string, extras?: Extras): Finding {
  return { severity: 'warning', code, message, from, to, ...extras };
}

export function replaceWith(title: string, { from, to }: Range, insert: string): Fix {
  return { title, edits: [{ from, to, insert }] };
}

/** Puts a statement on a line before another one, indented alike. */
export function insertStatement(title: string, text: string, { from }: Range, statement: string): Fix {
  const indent = /\n([ \t]*)$/.exec(text.slice(Math.max(0, from - 80), from))?.[1] ?? '';
  return replaceWith(title, { from, to: from }, `${statement}\n${indent}`);
}

export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = '';
  let done = 0;
  for (const { from, to, insert } of edits.toSorted((a, b) => a.from - b.from)) {
    result += text.slice(done, from) + insert;
    done = to;
  }
  return result + text.slice(done);
}

/** A function from offsets to lines and columns. It indexes the text once, when first called. */
export function createLocator(text: string): (offset: number) => Position {
  let starts: number[] | undefined;
  return (offset) => {
    starts ??= [0, ...Array.from(text.matchAll(LINE_END), (end) => end.index + end[0].length)];
    let low = 0;
    for (let high = starts.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - (starts[low] ?? 0) + 1 };
  };
}

/** The findings in the order of the text, with their lines and columns. */
export function locateFindings(text: string, findings: readonly Finding[]): Diagnostic[] {
  const locate = createLocator(text);
  const sorted = findings.toSorted((a, b) => a.from - b.from);
  const rest = sorted.splice(LIMITS.diagnostics);
  if (rest[0]) {
    const severity = rest.some((each) => each.severity === 'error') ? 'error' : 'warning';
    const message = 'There are more problems from here on than can be listed. Mend those above to see the rest.';
    sorted.push({ ...errorAt(rest[0], 'limit', message), severity });
  }
  return sorted.map(({ related, ...finding }) => ({
    ...finding,
    // A message may quote a name, and a terminal would obey the control characters in it.
    message: finding.message.replace(HIDDEN_BUT_JOINERS, ''),
    ...locate(finding.from),
    ...(related && { related: { ...related, ...locate(related.from) } }),
  }));
}
