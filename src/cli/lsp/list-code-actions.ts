import * as lsp from 'vscode-languageserver';
import type { TextEdit } from '../../language/diagnostic.ts';
import { findEdit } from '../../language/find-edit.ts';
import { joinWords } from '../../language/join-words.ts';
import type { Range } from '../../language/policy.ts';
import type { Repair } from '../../repair/repair-policy.ts';
import type { Found, ServedFile } from './find-project.ts';
import type { Check } from './publish-diagnostics.ts';
import { runInWorker } from './run-in-worker.ts';
import { type Report, toDiagnostic, toEdits } from './to-protocol.ts';

const REPAIRABLE = new Set(['deadlock', 'failed-assertion']);

/** Editors ask at every move of the cursor, and a text's repairs are looked for once. */
const searches = new WeakMap<Check, { readonly scenarios: string; readonly repairs: Promise<Repair[]> }>();

/** The quick fixes in a range, and then the repairs if a statement there is to blame for a fault. */
export async function listCodeActions(found: Found, check: Check, range: lsp.Range): Promise<lsp.CodeAction[]> {
  const { file } = found;
  const asked = { from: file.lines.offsetAt(range.start), to: file.lines.offsetAt(range.end) };
  const fixes = listQuickFixes(file, asked);
  // Fixes that are known do not wait for a verdict that is not.
  const problems = await (fixes.length > 0 ? Promise.race([check.problems, []]) : check.problems);
  const faults = problems.filter((each) => REPAIRABLE.has(each.code) && sharesLine(file, each, range));
  if (faults.length === 0) return fixes;
  const repairs = (await findRepairs(found, check)).map(({ summary, policy, failing }) => {
    const cost =
      failing.length > 0
        ? ` It fails ${joinWords(
            failing.map((name) => `“${name}”`),
            'and',
            3,
          )}.`
        : '';
    return toAction(file, summary + cost, [findEdit(file.service.text, policy)], faults);
  });
  return [...fixes, ...repairs];
}

function sharesLine({ lines }: ServedFile, { from, to }: Range, { start, end }: lsp.Range): boolean {
  return lines.positionAt(from).line <= end.line && start.line <= lines.positionAt(to).line;
}

function listQuickFixes(file: ServedFile, { from, to }: Range): lsp.CodeAction[] {
  const { diagnostics, listFixes } = file.service;
  const inside = diagnostics.filter((each) => each.from < to && each.to > from).flatMap(({ fixes = [] }) => fixes);
  return [...new Set([...inside, ...listFixes(from)])].map((fix) =>
    toAction(
      file,
      fix.title,
      fix.edits,
      diagnostics.filter(({ fixes }) => fixes?.includes(fix)),
    ),
  );
}

function findRepairs({ project }: Found, check: Check): Promise<Repair[]> {
  const scenarios = project.scenarios.map(({ text }) => text).join('\n');
  const known = searches.get(check);
  if (known?.scenarios === scenarios) return known.repairs;
  const { signal } = check.outdated;
  const repairs = runInWorker('repairPolicy', { text: project.policy.text, scenarios }, signal).catch((error) => {
    if (signal.aborted) return [];
    throw error;
  });
  searches.set(check, { scenarios, repairs });
  return repairs;
}

function toAction(
  file: ServedFile,
  title: string,
  edits: readonly TextEdit[],
  mends: readonly Report[],
): lsp.CodeAction {
  return {
    title,
    kind: lsp.CodeActionKind.QuickFix,
    diagnostics: mends.map((each) => toDiagnostic(file, each)),
    edit: { changes: { [file.lines.uri]: toEdits(file, edits) } },
  };
}
