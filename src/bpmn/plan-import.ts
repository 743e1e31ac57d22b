import { draftPolicy } from './draft-policy.ts';
import { keyCall, linkAnswers } from './link-answers.ts';
import { type Callee, type Link, type OpenCall, qualify } from './link-calls.ts';
import { mergePolicy } from './merge-policy.ts';
import type { Model } from './model.ts';
import { attempt } from './model-error.ts';
import { type Outline, outlineModels } from './outline-models.ts';
import { makeSuggester } from './suggest-callee.ts';
import { type PolicyUpdate, updatePolicy } from './update-policy.ts';

export interface Question {
  readonly call: OpenCall;
  /** None, where the call is left out. */
  readonly answer: Callee | undefined;
  /** True if the answer is a guess from the names, which the user has yet to confirm. */
  readonly suggested: boolean;
}

interface ImportPlan {
  readonly questions: readonly Question[];
  /** What the project keeps if the user agrees, suggestions included. */
  readonly links: readonly Link[];
  readonly outcome: (PolicyUpdate & { readonly mainFile: string }) | { readonly error: string };
}

/** The policy that an import goes into. */
interface Target {
  readonly text: string;
  /** What its models said, where the import replaces some of them. */
  readonly earlier?: Outline;
  /** The messages of the changes that its statements are not to follow. */
  readonly declined?: ReadonlySet<string>;
}

/** What importing would give: a draft, or the policy brought up to date. */
export function planImport(models: readonly Model[], answers: readonly Link[], policy?: Target): ImportPlan {
  const suggest = makeSuggester(models);
  const guesses = linkAnswers(models, answers).calls.open.flatMap((call) => {
    const process = call.answered ? undefined : suggest(call);
    return process ? [{ activity: keyCall(call), process: qualify(process.file, process) }] : [];
  });
  const guessed = plan(models, answers, guesses, policy);
  // A guess must not be what stops an import, as one that closes a circle of calls would.
  const plain = guesses.length > 0 && 'error' in guessed.outcome ? plan(models, answers, [], policy) : undefined;
  return plain && 'proposal' in plain.outcome ? plain : guessed;
}

function plan(
  models: readonly Model[],
  answers: readonly Link[],
  guesses: readonly Link[],
  policy?: Target,
): ImportPlan {
  const { links, calls } = linkAnswers(models, [...answers, ...guesses]);
  const guessed = new Set(guesses.map((link) => link.activity));
  const questions = calls.open.map((call) => ({
    call,
    answer: calls.callees.get(call.activity),
    suggested: guessed.has(keyCall(call)),
  }));
  const outcome = attempt(() => {
    const outline = outlineModels(models, calls);
    return { ...propose(outline, policy), mainFile: outline.files[0] ?? '' };
  });
  return { questions, links, outcome };
}

export function propose(outline: Outline, policy: Target | undefined): PolicyUpdate {
  if (policy?.earlier) return updatePolicy(policy.earlier, outline, policy.text, policy.declined);
  return { proposal: policy ? mergePolicy(outline, policy.text) : draftPolicy(outline), changes: [] };
}
