import { useEffect, useMemo } from 'react';
import { buildNet } from '../../net/build-net.ts';
import type { Transition } from '../../net/net.ts';
import { useSavedGame } from './game-store.ts';
import type { NetPanelProps } from './net-view.tsx';
import { type Snapshot, snapCase, snapGame } from './snapshot.ts';
import { type Game, playMoves, toMove } from './token-game.ts';

export interface Play {
  /** Absent while a case is shown. */
  readonly game?: Game;
  fire(transition: Transition): void;
  undo(): void;
  reset(): void;
  /** Sets the case aside for the token game, or goes back to it. Absent when there is no case. */
  readonly toggle?: () => void;
}

/** What the view shows: the case, if there is one, or else the token game. */
export function useSnapshot({
  policy,
  state,
  stuck,
  broken,
  nameActor = String,
  gameKey,
}: NetPanelProps): [Snapshot, Play] {
  const net = useMemo(() => buildNet(policy), [policy]);
  const [{ moves, setAside }, save] = useSavedGame(gameKey);
  // By content and without the clock, since only a case that has moved on should end the game.
  const caseKey = useMemo(() => JSON.stringify(state?.bindings), [state]);
  const hasMovedOn = state && setAside !== undefined && setAside !== caseKey;
  useEffect(() => {
    if (hasMovedOn) save({ setAside: undefined });
  });

  const shown = setAside === caseKey ? undefined : state;
  const game = useMemo(() => playMoves(net, moves), [net, moves]);
  const snapshot = useMemo(
    () => (shown ? snapCase(net, shown, { stuck, broken }, nameActor) : snapGame(net, game.marking)),
    [net, shown, stuck, broken, nameActor, game],
  );
  const play: Play = {
    game: shown ? undefined : game,
    fire: (transition) => save({ moves: [...game.moves, toMove(transition)] }),
    undo: () => save({ moves: game.moves.slice(0, -1) }),
    reset: () => save({ moves: [] }),
    toggle: state && (() => save({ setAside: shown && caseKey })),
  };
  return [snapshot, play];
}
