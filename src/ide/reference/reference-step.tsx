import type { ReactElement } from 'react';
import { COMMANDS, spellShortcut } from '../editor/commands.ts';
import { MessageText } from '../editor/message-text.tsx';
import { Card } from '../widgets/card.tsx';
import { PolicyCode } from './policy-code.tsx';
import { TOPICS } from './reference-topics.ts';
import './reference-step.css';

const SHORTCUTS = [
  ...Object.values(COMMANDS).map((command) => ({ label: command.label, keys: spellShortcut(command) })),
  { label: 'Next problem', keys: 'F8' },
  { label: 'Previous problem', keys: 'Shift+F8' },
  { label: 'Next blank, or leave the editor', keys: 'Tab' },
];

export function ReferenceStep(): ReactElement {
  return (
    <div className="page">
      <div className="stack">
        <h2>The policy language</h2>
        <p className="muted">
          A <b>case</b> is one run of a process. In it, <b>actors</b> (accounts) hold <b>roles</b>. A policy says who
          may nominate an actor to a role, who may release or replace one, and who must vote. Whatever it does not allow
          is refused. It is <b>consistent</b> if, whatever has happened, every role that is not optional can still be
          filled.
        </p>
      </div>
      {TOPICS.map(({ title, rules }) => (
        <Card key={title} title={title}>
          <dl className="reference-rules">
            {rules.map(({ code, meaning }) => (
              <div key={code}>
                <dt>
                  <PolicyCode code={code} />
                </dt>
                <dd>
                  <MessageText message={meaning} />
                </dd>
              </div>
            ))}
          </dl>
        </Card>
      ))}
      <Card title="Keys in the editor">
        <dl className="reference-keys">
          {SHORTCUTS.map(({ label, keys }) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd>
                <kbd>{keys}</kbd>
              </dd>
            </div>
          ))}
        </dl>
      </Card>
    </div>
  );
}
