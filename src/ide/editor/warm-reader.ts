import { analyzePolicy } from '../../language/analyze-policy.ts';

/** A shorter text is read quickly enough from cold. */
const LARGE = 8000;
const ROUNDS = 40;
const PAUSE_MS = 20;

let isWarm = false;

/**
 * Until the engine has optimised the reader, which takes several readings, a key in a large text costs twice as
 * much. So once a large text is open, its start is read a number of times, in short tasks. It is cut at a different
 * place each time, since a half-typed statement takes other paths through the reader than a whole one.
 */
export function warmReader(text: string): void {
  if (isWarm || text.length < LARGE) return;
  isWarm = true;
  const read = (round: number): void => {
    analyzePolicy(text.slice(0, LARGE / 2 + round * 3));
    if (round < ROUNDS) setTimeout(read, PAUSE_MS, round + 1);
  };
  setTimeout(read, PAUSE_MS, 1);
}
