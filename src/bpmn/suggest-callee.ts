import { listCallables, type OpenCall } from './link-calls.ts';
import type { Model, Process } from './model.ts';

/** Enough to match "Invoicing" to "Invoice" and "Shipment" to "Shipping". */
const STEM_LENGTH = 4;
const EMPTY_WORDS: ReadonlySet<string> = new Set(['call', 'acti', 'proc', 'subp', 'bpmn']);

/** Gives, for a call activity, the one process whose name has most words in common with it. It is never assumed. */
export function makeSuggester(models: readonly Model[]): (call: OpenCall) => Process | undefined {
  const processes = listCallables(models).filter((callable) => callable.kind === 'process');
  const stemmed = processes.map((process) => {
    const fileName = process.file.replace(/^.*[/\\]/, '');
    return { process, stems: listStems(`${process.name} ${process.sourceId} ${fileName}`) };
  });
  return ({ activity, caller }) => {
    const wanted = [...listStems(`${activity.name} ${activity.called ?? ''}`)];
    const [best, next] = stemmed
      .map(({ process, stems }) => ({ process, shared: wanted.filter((stem) => stems.has(stem)).length }))
      .filter(({ process, shared }) => shared > 0 && process !== caller)
      .sort((a, b) => b.shared - a.shared);
    return best?.shared === next?.shared ? undefined : best?.process;
  };
}

function listStems(text: string): Set<string> {
  const words = text.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2').match(/\p{L}{4,}/gu) ?? [];
  return new Set(
    words.map((word) => word.toLowerCase().slice(0, STEM_LENGTH)).filter((stem) => !EMPTY_WORDS.has(stem)),
  );
}
