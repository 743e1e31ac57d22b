import { type Extension, Prec, type Range, RangeSet, StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, type DecorationSet, EditorView, GutterMarker, gutter, WidgetType } from '@codemirror/view';
import { findFailure, type ScenarioResult } from '../../scenario/run-scenario.ts';
import './step-marks.css';

/** Shows the results of the text that the editor holds. */
export const showRun = StateEffect.define<readonly ScenarioResult[]>();

class Outcome extends GutterMarker {
  readonly passed: boolean;

  constructor(passed: boolean) {
    super();
    this.passed = passed;
  }

  override toDOM(): Node {
    const className = this.passed ? 'cm-step-passed' : 'cm-step-failed';
    return Object.assign(document.createElement('span'), { className, textContent: this.passed ? '✓' : '✕' });
  }
}

class Reason extends WidgetType {
  readonly note: string;

  constructor(note: string) {
    super();
    this.note = note;
  }

  override eq(other: Reason): boolean {
    return other.note === this.note;
  }

  toDOM(): HTMLElement {
    // The list of results says the same, so a screen reader need not find it in the text.
    const properties = { className: 'cm-step-reason', textContent: this.note, ariaHidden: 'true' };
    return Object.assign(document.createElement('div'), properties);
  }
}

const PASSED = new Outcome(true);
const FAILED = new Outcome(false);
const FAILED_LINE = Decoration.line({ class: 'cm-step-failed-line' });

interface Marks {
  readonly outcomes: RangeSet<GutterMarker>;
  readonly failures: DecorationSet;
}

function mark(doc: Text, results: readonly ScenarioResult[]): Marks {
  // A line with several steps gets one mark, and a failure wins.
  const lines = new Map<number, boolean>();
  const failures: Range<Decoration>[] = [];
  for (const result of results) {
    for (const [index, { passed }] of result.steps.entries()) {
      const { from } = doc.lineAt(result.scenario.steps[index]?.range.from ?? 0);
      lines.set(from, passed && lines.get(from) !== false);
    }
    const failure = findFailure(result);
    if (!failure) continue;
    const { from, to } = failure.step.range;
    // It hangs on the next line: on its own, CodeMirror loses the line break when a key is typed at the line's end.
    const end = doc.lineAt(to).to;
    const hasNext = end < doc.length;
    const reason = Decoration.widget({ widget: new Reason(failure.note), block: true, side: hasNext ? -1 : 1 });
    failures.push(FAILED_LINE.range(doc.lineAt(from).from), reason.range(hasNext ? end + 1 : end));
  }
  return {
    outcomes: RangeSet.of([...lines].map(([from, passed]) => (passed ? PASSED : FAILED).range(from))),
    failures: Decoration.set(failures, true),
  };
}

const marks = StateField.define<Marks>({
  create: () => ({ outcomes: RangeSet.empty, failures: Decoration.none }),
  update({ outcomes, failures }, { effects, changes, newDoc }) {
    const results = effects.find((effect) => effect.is(showRun))?.value;
    return results ? mark(newDoc, results) : { outcomes: outcomes.map(changes), failures: failures.map(changes) };
  },
  provide: (field) => EditorView.decorations.from(field, ({ failures }) => failures),
});

/** A tick or a cross beside each step that ran, and the reason under one that failed. */
export const stepMarks: Extension = [
  marks,
  Prec.low(gutter({ class: 'cm-step-gutter', markers: (view) => view.state.field(marks).outcomes })),
];
