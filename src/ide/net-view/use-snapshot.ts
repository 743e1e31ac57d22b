import { useMemo, useState } from 'react';
import { buildNet } from '../../net/build-net.ts';
import type { Transition } from '../../net/net.ts';
import type { NetViewProps } from './net-view.tsx';
import { type Snapshot, snapCase, snapGame } from './snapshot.ts';
import { type Game, type Move, playMoves, toMove } from './token-game.ts';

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
export function useSnapshot({ policy, state, stuck, nameActor = String }: NetViewProps): [Snapshot, Play] {
  const net = useMemo(() => buildNet(policy), [policy]);
  const [moves, setMoves] = useState<readonly Move[]>([]);
  // By content, since only a case that has moved on should end the game.
  const caseKey = useMemo(() => JSON.stringify(state), [state]);
  const [setAside, setSetAside] = useState<string>();
  if (state && setAside !== undefined && setAside !== caseKey) setSetAside(undefined);

  const shown = setAside === caseKey ? undefined : state;
  const game = useMemo(() => playMoves(net, moves), [net, moves]);
  const snapshot = useMemo(
    () => (shown ? snapCase(net, shown, stuck, nameActor) : snapGame(net, game.marking)),
    [net, shown, stuck, nameActor, game],
  );
  const play: Play = {
    game: shown ? undefined : game,
    fire: (transition) => setMoves([...game.moves, toMove(net, transition)]),
    undo: () => setMoves(game.moves.slice(0, -1)),
    reset: () => setMoves([]),
    toggle: state && (() => setSetAside(shown && caseKey)),
  };
  return [snapshot, play];
}
