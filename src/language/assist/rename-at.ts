import { type Analysis, analyzePolicy } from '../analyze-policy.ts';
import { applyEdits, type TextEdit } from '../diagnostic.ts';
import { isSlip } from '../is-slip.ts';
import { isQuoted, readName, spellName, spellScope } from '../name.ts';
import type { Range } from '../policy.ts';
import { quoteCode } from '../quote-code.ts';
import { findUses } from './find-uses.ts';

type Renaming = { readonly edits: readonly TextEdit[] } | { readonly refusal: string };

const HIDES_USES = new Set(['syntax', 'encoding', 'limit', 'ambiguous-role']);

/** Why nothing can be renamed at the offset, whatever the new name. */
export function refuseRenaming(analysis: Analysis, offset: number): string | undefined {
  const error = findHidingError(analysis);
  if (error) return `Mend the error on line ${error.line} first: it may hide a use of the name.`;
  return findUses(analysis, offset).length > 0 ? undefined : 'Put the cursor on a role or a scope to rename it.';
}

/** Renames the role or scope at the offset everywhere, unless any name would then mean something else. */
export function renameAt(analysis: Analysis, offset: number, typed: string): Renaming {
  const refusal = refuseRenaming(analysis, offset);
  if (refusal) return { refusal };
  const name = readTypedName(typed);
  if (name === '') return { refusal: 'Write the new name.' };

  const uses = findUses(analysis, offset);
  const edits = replaceUses(analysis, uses, name);
  const renamed = analyzePolicy(applyEdits(analysis.text, edits));
  const error = findHidingError(renamed);
  if (error && error.code !== 'ambiguous-role') return { refusal: error.message };
  // To mend a slip is to make two names one.
  const isMended = uses.length === 1 && uses.every((use) => isSlip(use.name, name));
  if (isMended || keepsMeanings(analysis, renamed)) return { edits };
  return {
    refusal: `${quoteCode(spellName(name))} is in use, so some statements would change their meaning. Choose another name.`,
  };
}

/** The name that someone means by what they typed in a field, with or without quotes. */
export function readTypedName(typed: string): string {
  const trimmed = typed.trim();
  return trimmed.length > 1 && isQuoted(trimmed) && isQuoted(trimmed.slice(-1)) ? readName(trimmed) : trimmed;
}

/** The edits that write a name in place of these uses of a role or a scope. */
export function replaceUses({ text, syntax }: Analysis, uses: readonly Range[], name: string): TextEdit[] {
  const afterUnder = new Set(syntax.statements.flatMap(({ scope }) => scope.map(({ from }) => from)));
  return uses.map(({ from, to }) => ({
    from,
    to,
    insert: padWord(text, from, to, afterUnder.has(from) ? spellScope([name]) : spellName(name)),
  }));
}

function findHidingError({ diagnostics }: Analysis): Analysis['diagnostics'][number] | undefined {
  return diagnostics.find(({ severity, code }) => severity === 'error' && HIDES_USES.has(code));
}

/** Quotes may touch a keyword, as in `nominates"B"`, where a bare name may not. */
function padWord(text: string, from: number, to: number, word: string): string {
  const pad = (neighbour = ''): string => (/[\p{L}\p{N}]/u.test(neighbour) ? ' ' : '');
  return pad(text[from - 1]) + word + pad(text[to]);
}

/** Whether the names that meant one thing still do, and no two things became one. An unknown name may become known. */
function keepsMeanings(before: Analysis, after: Analysis): boolean {
  const [old, renamed] = [listKeys(before), listKeys(after)];
  const number = (keys: readonly (string | undefined)[]): string => {
    const numbers = new Map<string | undefined, number>([[undefined, -1]]);
    const known = keys.filter((_, index) => old[index] !== undefined);
    return known.map((key) => numbers.get(key) ?? numbers.set(key, numbers.size).get(key)).join();
  };
  return old.length === renamed.length && number(old) === number(renamed);
}

/** What each name of a role or scope in the text means, if anything. */
function listKeys({ syntax, uses }: Analysis): (string | undefined)[] {
  const keys = new Map(uses.map(({ from, key }) => [from, key]));
  return syntax.statements
    .flatMap(({ scope, roles }) => [...scope, ...roles.flatMap(({ names }) => names)])
    .map(({ from }) => keys.get(from));
}
