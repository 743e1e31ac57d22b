import { Wrench } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { toast } from 'sonner';
import { joinWords } from '../../language/join-words.ts';
import type { Repair } from '../../repair/repair-policy.ts';
import { updateProject, useProject } from '../projects/project-store.ts';
import { Button } from '../widgets/button.tsx';
import { Card } from '../widgets/card.tsx';
import { Notice } from '../widgets/notice.tsx';
import { Progress } from '../widgets/progress.tsx';
import { useRepairs } from './use-revise-job.ts';
import './repair-card.css';

/** Proved ways to mend the open project's policy, which has a fault. */
export function RepairCard(): ReactElement {
  const text = useProject(({ policy }) => policy);
  const scenarios = useProject((project) => project.scenarios);
  const { value: repairs = [], isDone, failure } = useRepairs(text, scenarios);
  const [isOpen, setOpen] = useState(false);
  const more = repairs.length - 1;

  function apply({ policy }: Repair): void {
    if (useProject.getState().policy !== text) return;
    updateProject({ policy });
    toast.success('The repair is in the editor. One undo there takes it back.');
  }

  return (
    <Card
      title="Ways to mend it"
      actions={
        more > 0 && (
          <Button small variant="ghost" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
            {isOpen ? 'Show only the best' : `Show ${more} more`}
          </Button>
        )
      }
    >
      {repairs.length > 0 && (
        <ol className="repairs" aria-label="Repairs, from the one that gives least away">
          {repairs.slice(0, isOpen ? undefined : 1).map((repair, index) => (
            <RepairItem key={repair.summary} repair={repair} isBest={index === 0} onApply={() => apply(repair)} />
          ))}
        </ol>
      )}
      {!isDone && repairs.length === 0 && <Progress label="Looking for edits that are proved to mend it…" />}
      {failure && (
        <Notice tone="danger" title="The search for repairs failed">
          {failure}
        </Notice>
      )}
      {isDone && !failure && repairs.length === 0 && (
        <p className="muted">No small edit was found that mends it. Start from the statements to blame.</p>
      )}
    </Card>
  );
}

interface RepairItemProps {
  readonly repair: Repair;
  readonly isBest: boolean;
  readonly onApply: () => void;
}

function RepairItem({ repair: { summary, lines, failing }, isBest, onApply }: RepairItemProps): ReactElement {
  const names = failing.map((name) => `“${name}”`);
  return (
    <li>
      <div className="repair-text">
        <p>{summary}</p>
        <div className="changed-lines">
          {lines.map(({ change, line, text }) => {
            const Line = change === 'added' ? 'ins' : 'del';
            return (
              <Line key={`${change} ${line}`}>
                <span role="img" aria-label={`Line ${line} ${change}:`}>
                  {change === 'added' ? '+' : '−'} {line}
                </span>
                <code>{text}</code>
              </Line>
            );
          })}
        </div>
        {names.length > 0 && (
          <p className="muted">
            It makes the scenario{names.length > 1 && 's'} {joinWords(names, 'and', 3)} fail.
          </p>
        )}
      </div>
      <Button small variant={isBest ? 'primary' : 'plain'} icon={Wrench} aria-description={summary} onClick={onApply}>
        Apply
      </Button>
    </li>
  );
}
