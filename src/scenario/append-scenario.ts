/** The text with a scenario added at its end, unless it holds that already; and where in it the scenario starts. */
export function appendScenario(text: string, scenario: string): { readonly text: string; readonly from: number } {
  const existing = text.indexOf(scenario.trim());
  if (existing >= 0) return { text, from: existing };
  const before = text.trim() === '' ? '' : `${text.trimEnd()}\n\n`;
  return { text: before + scenario, from: before.length };
}
