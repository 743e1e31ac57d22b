import { ArrowLeft, Play as PlayIcon, RotateCcw, Undo2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button, IconButton } from '../widgets/button.tsx';
import { listTokens, type Snapshot } from './snapshot.ts';
import { describeGame } from './token-game.ts';
import type { Play } from './use-snapshot.ts';

interface GameControlsProps {
  readonly snapshot: Snapshot;
  readonly play: Play;
  /** False where no transition is shown. */
  readonly offered: boolean;
}

/** Where the tokens are, and the token game's buttons. */
export function GameControls({ snapshot, play, offered }: GameControlsProps): ReactElement {
  const { game, toggle } = play;
  const status = game ? describeGame(snapshot.net, game) : `Marking: ${listTokens(snapshot).join(', ')}`;
  // Not `disabled`, which would drop the keyboard's focus at the last undo.
  const atStart = game?.moves.length === 0;
  return (
    <>
      <p className="net-status" aria-live={game ? 'polite' : 'off'} title={offered ? status : undefined}>
        {offered ? status : 'Who nominates, endorses, releases and replaces whom.'}
      </p>
      {offered && game && (
        <>
          <IconButton small icon={Undo2} label="Undo the last firing" aria-disabled={atStart} onClick={play.undo} />
          <IconButton small icon={RotateCcw} label="Reset the tokens" aria-disabled={atStart} onClick={play.reset} />
        </>
      )}
      {offered && toggle && (
        <Button small variant="ghost" className="net-button" icon={game ? ArrowLeft : PlayIcon} onClick={toggle}>
          <span>{game ? 'Back to the case' : 'Token game'}</span>
        </Button>
      )}
    </>
  );
}
