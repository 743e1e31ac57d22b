import { type Analysis, analyzePolicy } from '../analyze-policy.ts';
import { applyEdits, type TextEdit } from '../diagnostic.ts';
import type { Use } from '../list-uses.ts';
import { isQuoted, readName, spellName, spellScope } from '../name.ts';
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
  const trimmed = typed.trim();
  const name = trimmed.length > 1 && isQuoted(trimmed) && isQuoted(trimmed.slice(-1)) ? readName(trimmed) : trimmed;
  if (name === '') return { refusal: 'Write the new name.' };

  const afterUnder = new Set(analysis.syntax.statements.flatMap(({ scope }) => scope.map(({ from }) => from)));
  const uses = findUses(analysis, offset);
  const edits = uses.map(({ from, to }) => ({
    from,
    to,
    insert: padWord(analysis.text, from, to, afterUnder.has(from) ? spellScope([name]) : spellName(name)),
  }));
  const renamed = analyzePolicy(applyEdits(analysis.text, edits));
  const error = findHidingError(renamed);
  if (error && error.code !== 'ambiguous-role') return { refusal: error.message };
  if (numberUses(renamed.uses) === numberUses(analysis.uses)) return { edits };
  return {
    refusal: `${quoteCode(spellName(name))} is in use, so some statements would change their meaning. Choose another name.`,
  };
}

function findHidingError({ diagnostics }: Analysis): Analysis['diagnostics'][number] | undefined {
  return diagnostics.find(({ severity, code }) => severity === 'error' && HIDES_USES.has(code));
}

/** Quotes may touch a keyword, as in `nominates"B"`, where a bare name may not. */
function padWord(text: string, from: number, to: number, word: string): string {
  const pad = (neighbour = ''): string => (/[\p{L}\p{N}]/u.test(neighbour) ? ' ' : '');
  return pad(text[from - 1]) + word + pad(text[to]);
}

/** Which uses mean the same thing, whatever they are called. */
function numberUses(uses: readonly Use[]): string {
  const numbers = new Map<string, number>();
  for (const { key } of uses) if (!numbers.has(key)) numbers.set(key, numbers.size);
  return uses.map(({ key }) => numbers.get(key)).join();
}
