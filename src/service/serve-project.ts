import { analyzePolicy } from '../language/analyze-policy.ts';
import { applyEdits, type TextEdit } from '../language/diagnostic.ts';
import { type PolicyService, servePolicy } from './serve-policy.ts';
import { type ScenarioService, serveScenarios } from './serve-scenarios.ts';
import {
  findName,
  type Located,
  listUses,
  locateDefinition,
  locateRenaming,
  type Name,
  type TextService,
} from './text-service.ts';

export interface ProjectTexts {
  readonly policy: string;
  readonly scenarios: readonly string[];
}

type ProjectRenaming = Located<readonly TextEdit[]>[] | { readonly refusal: string };

/** A policy and its scenarios, with the questions that reach from one text into the others. */
export interface ProjectService {
  readonly policy: PolicyService;
  /** In the order of their texts. */
  readonly scenarios: readonly ScenarioService[];
  findDefinition(text: TextService, offset: number): Located<Name> | undefined;
  listReferences(text: TextService, offset: number): Located<Name>[];
  refuseRenaming(text: TextService, offset: number): string | undefined;
  rename(text: TextService, offset: number, typed: string): ProjectRenaming;
}

/** The language service: all that an editor or a command can ask of a project's texts without verifying or running them. */
export function serveProject(texts: ProjectTexts): ProjectService {
  const policy = servePolicy(analyzePolicy(texts.policy));
  const scenarios = texts.scenarios.map((text) => serveScenarios(text, policy));
  return {
    policy,
    scenarios,
    findDefinition: (text, offset) => locateDefinition(policy, text, offset),
    listReferences(text, offset): Located<Name>[] {
      const name = findName(text, offset);
      const searched = name?.kind === 'actor' ? [text] : [policy, ...scenarios];
      return searched.flatMap((each) => listUses(each, name).map((value) => ({ in: each, value })));
    },
    refuseRenaming(text, offset): string | undefined {
      const { in: home, value: at } = locateRenaming(policy, text, offset);
      return home.refuseRenaming(at);
    },
    rename(text, offset, typed): ProjectRenaming {
      const { in: home, value: at } = locateRenaming(policy, text, offset);
      const renaming = home.rename(at, typed);
      if ('refusal' in renaming) return renaming;
      const own = { in: home, value: renaming.edits };
      if (home !== policy) return [own];
      const renamed = analyzePolicy(applyEdits(policy.text, renaming.edits)).draft;
      const following = scenarios.map((each) => ({ in: each, value: each.follow(renamed) }));
      return [own, ...following.filter(({ value }) => value.length > 0)];
    },
  };
}
