import { analyzePolicy } from '../language/analyze-policy.ts';
import type { Description } from '../language/assist/describe-at.ts';
import { findAt } from '../language/assist/find-at.ts';
import { listFixes } from '../language/assist/list-fixes.ts';
import type { TextEdit } from '../language/diagnostic.ts';
import { createLookUp } from '../language/look-up.ts';
import { nameKey, pathKey } from '../language/name.ts';
import type { Policy } from '../language/policy.ts';
import { listNames } from '../language/syntax.ts';
import { completeScenario } from '../scenario/complete-scenario.ts';
import { listScenarioFormatEdits } from '../scenario/format-scenarios.ts';
import { explainReason } from '../scenario/keywords.ts';
import type { Mention } from '../scenario/list-mentions.ts';
import { readScenarios, type ScenarioReading } from '../scenario/read-scenarios.ts';
import { renameActor, renameInScenarios } from '../scenario/rename-in-scenarios.ts';
import { type PolicyService, servePolicy } from './serve-policy.ts';
import {
  findDefinition,
  keyOfTask,
  type Name,
  type Renaming,
  type TextService,
  type TextSymbol,
} from './text-service.ts';

export interface ScenarioService extends TextService {
  readonly reading: ScenarioReading;
  /** The edits that follow a renaming in the policy, given what the policy has become. */
  follow(renamed: Policy): TextEdit[];
}

/** With no policy, or one that has errors, no scenario can be run, but names are still known from as much of it as can be read. */
export function serveScenarios(text: string, policy: PolicyService = servePolicy(analyzePolicy(''))): ScenarioService {
  const { draft } = policy.analysis;
  const reading = readScenarios(text, policy.analysis.policy);
  const { tree, mentions, diagnostics } = reading;
  const names = resolveMentions(mentions, draft);

  function describe(offset: number): Description | undefined {
    const name = findAt(names, offset);
    const definition = name?.kind !== 'scope' && findDefinition(policy, name);
    const description = definition && policy.describe(definition.from);
    if (name && description) return { ...description, from: name.from, to: name.to };
    const { name: node, from, to } = tree.resolveInner(offset, 1);
    const summary = node === 'Reason' && explainReason(nameKey(text.slice(from, to)));
    return summary ? { from, to, summary, facts: [] } : undefined;
  }

  function refuseRenaming(offset: number): string | undefined {
    if (findAt(names, offset)?.kind !== 'actor') return 'Put the cursor on an actor, a role or a scope to rename it.';
    const error = diagnostics.find(({ code }) => code === 'syntax');
    return error && `Mend the error on line ${error.line} first: it may hide a use of the name.`;
  }

  return {
    reading,
    text,
    tree,
    diagnostics,
    names,
    describe,
    refuseRenaming,
    complete: (offset) => completeScenario(text, offset, draft),
    listFixes: (offset) => listFixes({ text, diagnostics }, offset),
    listSymbols: () => listSymbols(reading),
    format: () => listScenarioFormatEdits(text, reading),
    rename(offset, typed): Renaming {
      const refusal = refuseRenaming(offset);
      return refusal ? { refusal } : renameActor(text, mentions, offset, typed);
    },
    follow: (renamed) => renameInScenarios(mentions, draft, renamed),
  };
}

function resolveMentions(mentions: readonly Mention[], policy: Policy): Name[] {
  const lookUps = { role: createLookUp(policy.roles), task: createLookUp(policy.tasks) };
  const actors = new Map<string, string>();
  return mentions.flatMap(({ kind, names, scenario }): Name[] => {
    const last = names.at(-1);
    if (!last) return [];
    const { from, to } = last;
    if (kind === 'actor') {
      const key = `actor:${scenario}:${nameKey(last.name)}`;
      const first = actors.get(key);
      actors.set(key, first ?? last.name);
      return [{ from, to, kind, key, spelling: first ?? last.name, defines: first === undefined }];
    }
    const [match, rival] = lookUps[kind](listNames(names));
    if (!match || rival) return [];
    // A path may be written from part-way down, so its names stand for the last scopes of the whole.
    const scopes = names.slice(0, -1).map(({ from, to }, index): Name => {
      const scope = match.scope.slice(0, match.scope.length - names.length + index + 2);
      return { from, to, kind: 'scope', key: pathKey(scope), spelling: scope.at(-1) ?? '', defines: false };
    });
    const key = kind === 'task' ? keyOfTask(match.path) : match.path;
    return [...scopes, { from, to, kind, key, spelling: match.name, defines: false }];
  });
}

function listSymbols({ tree, scenarios, unreadable }: ScenarioReading): TextSymbol[] {
  return [...scenarios, ...unreadable]
    .map(({ name, range }): TextSymbol => {
      const { from, to } = tree.topNode.childBefore(range.to) ?? range;
      return { from, to, kind: 'scenario', label: name.trim() || 'Unnamed' };
    })
    .sort((a, b) => a.from - b.from);
}
