import type { Analysis } from '../analyze-policy.ts';
import { createLocator, type Fix } from '../diagnostic.ts';

/** The fixes for the problems at the offset, or else for those on its line. */
export function listFixes({ text, diagnostics }: Pick<Analysis, 'text' | 'diagnostics'>, offset: number): Fix[] {
  const { line } = createLocator(text)(offset);
  const here = diagnostics.filter(({ from, to, fixes }) => fixes?.length && from <= offset && offset <= to);
  return (here.length > 0 ? here : diagnostics.filter((each) => each.line === line)).flatMap(
    ({ fixes }) => fixes ?? [],
  );
}
