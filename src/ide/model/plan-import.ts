import { draftPolicy } from '../../bpmn/draft-policy.ts';
import { type Callee, type Link, type OpenCall, qualify } from '../../bpmn/link-calls.ts';
import { mergePolicy } from '../../bpmn/merge-policy.ts';
import type { Model } from '../../bpmn/model.ts';
import { describeProblem, ModelError } from '../../bpmn/model-error.ts';
import { outlineModels } from '../../bpmn/outline-models.ts';
import type { Proposal } from '../../bpmn/proposal.ts';
import { makeSuggester } from '../../bpmn/suggest-callee.ts';
import { keyCall, linkAnswers } from './link-answers.ts';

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
  readonly outcome: { readonly proposal: Proposal; readonly mainFile: string } | { readonly error: string };
}

/** What importing would give: a draft, or `policy` with what it lacks. */
export function planImport(models: readonly Model[], answers: readonly Link[], policy?: string): ImportPlan {
  const suggest = makeSuggester(models.flatMap((model) => model.processes));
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
  policy?: string,
): ImportPlan {
  const { links, calls } = linkAnswers(models, [...answers, ...guesses]);
  const guessed = new Set(guesses.map((link) => link.activity));
  const questions = calls.open.map((call) => ({
    call,
    answer: calls.callees.get(call.activity),
    suggested: guessed.has(keyCall(call)),
  }));
  try {
    const outline = outlineModels(models, calls);
    const proposal = policy === undefined ? draftPolicy(outline) : mergePolicy(outline, policy);
    return { questions, links, outcome: { proposal, mainFile: outline.files[0] ?? '' } };
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    return { questions, links, outcome: { error: describeProblem(error.problem) } };
  }
}
