import type { Analysis } from '../language/analyze-policy.ts';
import { completeAt } from '../language/assist/complete-at.ts';
import { describeAt } from '../language/assist/describe-at.ts';
import { listFixes } from '../language/assist/list-fixes.ts';
import { refuseRenaming, renameAt } from '../language/assist/rename-at.ts';
import { listFormatEdits } from '../language/format-policy.ts';
import {
  type Completion,
  keyOfTask,
  type Name,
  type Suggestion,
  type TextService,
  type TextSymbol,
} from './text-service.ts';

export interface PolicyService extends TextService {
  readonly analysis: Analysis;
}

const RANKS: Record<Suggestion['kind'], number> = { role: 0, actor: 0, task: 0, scope: 1, keyword: 2, statement: 3 };

export function servePolicy(analysis: Analysis): PolicyService {
  return {
    analysis,
    text: analysis.text,
    tree: analysis.syntax.tree,
    diagnostics: analysis.diagnostics,
    names: listNames(analysis),
    complete: (offset) => complete(analysis, offset),
    describe: (offset) => describeAt(analysis, offset),
    listFixes: (offset) => listFixes(analysis, offset),
    listSymbols: () => listSymbols(analysis),
    format: () => listFormatEdits(analysis),
    refuseRenaming: (offset) => refuseRenaming(analysis, offset),
    rename: (offset, typed) => renameAt(analysis, offset, typed),
  };
}

function listNames({ uses, draft, syntax }: Analysis): Name[] {
  const written = new Map(syntax.statements.map(({ from, task }) => [from, task]));
  const tasks = draft.tasks.flatMap(({ name, path, range }): Name | [] => {
    const at = written.get(range.from);
    return at ? { from: at.from, to: at.to, kind: 'task', key: keyOfTask(path), spelling: name, defines: true } : [];
  });
  const others = uses.map(
    ({ from, to, key, spelling, defines, role }): Name => ({
      from,
      to,
      kind: role ? 'role' : 'scope',
      key,
      spelling,
      defines,
    }),
  );
  return [...others, ...tasks].sort((a, b) => a.from - b.from);
}

function complete(analysis: Analysis, offset: number): Completion | undefined {
  const completion = completeAt(analysis, offset);
  if (!completion) return undefined;
  const suggestions = completion.suggestions
    .map((each) => (each.kind === 'statement' ? { ...each, label: each.text.replace(/#\{[^}]*\}/g, '…') } : each))
    .sort((a, b) => RANKS[a.kind] - RANKS[b.kind]);
  return { ...completion, suggestions };
}

function listSymbols({ text, draft: { roles, tasks, assertions = [] } }: Analysis): TextSymbol[] {
  return [
    ...roles.map(({ path, range }): TextSymbol => ({ ...range, kind: 'role', label: path })),
    ...tasks.map(({ path, range }): TextSymbol => ({ ...range, kind: 'task', label: path })),
    ...assertions.map(
      ({ range }): TextSymbol => ({
        ...range,
        kind: 'assertion',
        label: text.slice(range.from, range.to).replace(/\s+/g, ' '),
      }),
    ),
  ].sort((a, b) => a.from - b.from);
}
