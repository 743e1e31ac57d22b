import type { Diagram, Model } from '../../bpmn/model.ts';
import type { OutlineTask } from '../../bpmn/outline-models.ts';

/** A diagram as it is shown. One whose process is called twice gives two sheets, as each call has its own roles. */
export interface Sheet {
  readonly key: string;
  readonly label: string;
  /** The one scope that it stands for, or nothing for the root or for several. */
  readonly scope: string;
  readonly model: Model;
  readonly diagram: Diagram;
  /** The task that each element on the diagram stands for. */
  readonly tasks: ReadonlyMap<string, OutlineTask>;
}

/** The sheets in the order of their first tasks, so that the one where a case starts is first. */
export function listSheets(models: readonly Model[], tasks: readonly OutlineTask[]): Sheet[] {
  const sheets = models.flatMap((model) =>
    model.diagrams.flatMap((diagram, index) => {
      const activities = new Set(diagram.activities);
      const drawn = tasks.filter((task) => task.file === model.file && activities.has(task.element));
      const title = model.diagrams.length > 1 ? `${model.file}: ${diagram.name || `diagram ${index + 1}`}` : model.file;
      return splitByCall(drawn).map(([scope, own]): Sheet => {
        const label = scope ? `${scope} (${title})` : title;
        return { key: `${model.file}\n${diagram.id}\n${scope}`, label, scope, model, diagram, tasks: own };
      });
    }),
  );
  const order = new Map(tasks.map((task, index) => [task, index]));
  const rank = (sheet: Sheet): number =>
    [...sheet.tasks.values()].reduce((least, task) => Math.min(least, order.get(task) ?? least), tasks.length);
  const ranks = new Map(sheets.map((sheet) => [sheet, rank(sheet)]));
  return sheets.toSorted((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0));
}

export function labelScope({ scope }: OutlineTask): string {
  return scope.join(' › ');
}

function splitByCall(tasks: readonly OutlineTask[]): [scope: string, tasks: Map<string, OutlineTask>][] {
  const firsts = new Map(tasks.toReversed().map((task) => [task.element, task]));
  const repeated = new Set(tasks.filter((task) => firsts.get(task.element) !== task).map((task) => task.element));
  const sheets = new Map<string, Map<string, OutlineTask>>();
  for (const task of tasks.filter(({ element }) => repeated.has(element))) {
    const scope = labelScope(task);
    sheets.set(scope, (sheets.get(scope) ?? new Map(firsts)).set(task.element, task));
  }
  if (sheets.size > 0) return [...sheets];
  const scopes = new Set(tasks.map(labelScope));
  return [[scopes.size === 1 ? ([...scopes][0] ?? '') : '', firsts]];
}
