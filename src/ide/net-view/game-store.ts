import { create } from 'zustand';
import type { Move } from './token-game.ts';

export interface SavedGame {
  readonly moves: readonly Move[];
  /** The case that was set aside for the game, as JSON. */
  readonly setAside?: string;
}

const NEW_GAME: SavedGame = { moves: [] };

/** Games outlast their panels, so that a visit to another step or project loses none. */
const useGames = create<ReadonlyMap<string, SavedGame>>(() => new Map());

export function useSavedGame(key: string): [SavedGame, (change: Partial<SavedGame>) => void] {
  const game = useGames((games) => games.get(key) ?? NEW_GAME);
  return [game, (change) => useGames.setState((games) => new Map(games).set(key, { ...game, ...change }), true)];
}
