import type { Tree } from '@lezer/common';
import { parser } from '../../grammar/scenario.grammar';
import { scenarioHighlighting } from './highlight-scenarios.ts';

const highlightingParser = parser.configure({ props: [scenarioHighlighting] });

/** Gives a tree for any text. Its faults are the `Stray`, `Missing`, `MissingSemicolon` and `Unclosed` tokens. */
export function parseScenarios(text: string): Tree {
  return highlightingParser.parse(text);
}
