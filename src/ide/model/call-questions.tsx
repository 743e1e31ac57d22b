import type { ReactElement } from 'react';
import { citeName } from '../../bpmn/clean-name.ts';
import { keyCall } from '../../bpmn/link-answers.ts';
import { type Callee, type Link, labelCall, labelCallable, listCallables, qualify } from '../../bpmn/link-calls.ts';
import type { Model } from '../../bpmn/model.ts';
import type { Question } from '../../bpmn/plan-import.ts';
import { SelectField } from '../widgets/field.tsx';
import { useShortList } from './use-short-list.tsx';

interface CallQuestionsProps {
  readonly models: readonly Model[];
  readonly questions: readonly Question[];
  readonly onAnswer: (link: Link) => void;
}

/** Asks which process each call activity calls, where the files do not say. */
export function CallQuestions({ models, questions, onAnswer }: CallQuestionsProps): ReactElement | undefined {
  const { shown, more } = useShortList(questions, 20);
  if (questions.length === 0) return undefined;
  const callables = listCallables(models);
  const labelChoice = (callee: Callee): string =>
    models.length > 1 ? `${labelCallable(callee)} (${callee.file})` : labelCallable(callee);
  return (
    <section className="stack" aria-label="Call activities">
      <h3>Which process does each call activity call?</h3>
      {shown.map(({ call, answer, suggested }) => {
        const choices = callables.filter((each) => each !== call.caller);
        const missing = answer || call.answered ? '' : ' If its file is missing, add it now or later.';
        return (
          <SelectField
            key={`${call.caller.file} ${call.activity.id}`}
            label={`${citeName(labelCall(call.activity))} calls`}
            hint={
              suggested ? 'Suggested by the names. Check that it is right.' : !answer && `It ${call.cause}.${missing}`
            }
            value={answer ? qualify(answer.file, answer) : ''}
            onChange={({ target }) => onAnswer({ activity: keyCall(call), process: target.value })}
          >
            <option value="">Nothing: leave it out</option>
            {choices.map((callee) => (
              <option key={`${callee.file} ${callee.id}`} value={qualify(callee.file, callee)}>
                {labelChoice(callee)}
              </option>
            ))}
          </SelectField>
        );
      })}
      {more}
    </section>
  );
}
