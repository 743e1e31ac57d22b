import { Link2, Send } from 'lucide-react';
import type { ReactElement } from 'react';
import type { PacketReport, SignatureState } from '../../../chain/packet/inspect-packet.ts';
import { writePacketCode } from '../../../chain/packet/packet-format.ts';
import { quotePacket } from '../../../chain/packet/send-packet.ts';
import type { Packet } from '../../../solidity/packet.ts';
import { useNames } from '../../wallet/address-names.ts';
import { Person } from '../../wallet/person.tsx';
import { Badge } from '../../widgets/badge.tsx';
import { Button } from '../../widgets/button.tsx';
import { Card } from '../../widgets/card.tsx';
import { Notice } from '../../widgets/notice.tsx';
import { TONE_ICONS, type Tone } from '../../widgets/tone.ts';
import { act } from '../deployment/act.ts';
import { showPacket } from '../deployment/save-deployment.ts';
import { useDeployment } from '../deployment/use-deployment.ts';
import { ACTS } from '../guard-clicks.ts';
import { writeTime } from '../write-time.ts';
import { VoidButton } from './void-button.tsx';

type Status = PacketReport['status'] | SignatureState;

const LOOKS: Record<Status, { readonly tone: Tone; readonly word: string }> = {
  ready: { tone: 'success', word: 'Ready to send' },
  usable: { tone: 'success', word: 'Valid' },
  used: { tone: 'neutral', word: 'Used' },
  overtaken: { tone: 'warning', word: 'Overtaken' },
  late: { tone: 'warning', word: 'Too late' },
  voided: { tone: 'warning', word: 'Voided' },
  refused: { tone: 'warning', word: 'Refused' },
  altered: { tone: 'danger', word: 'Altered' },
  foreign: { tone: 'danger', word: 'For another contract' },
};

export function StatusBadge({ status }: { readonly status: Status }): ReactElement {
  const { tone, word } = LOOKS[status];
  return (
    <Badge tone={tone} icon={TONE_ICONS[tone]}>
      {word}
    </Badge>
  );
}

interface PacketContentsProps {
  readonly packet: Packet;
  readonly report: PacketReport;
  readonly hasDrafts: boolean;
  readonly onShare: () => void;
}

/** What a packet holds and still needs, as the chain has it, and the ways to send it, pass it on or call it off. */
export function PacketContents({ packet, report, hasDrafts, onShare }: PacketContentsProps): ReactElement {
  const deployment = useDeployment();
  const { contract, session, record, canAct } = deployment;
  const { nameActor } = useNames();
  const { status, problem, signatures, rest, needs } = report;
  const isSigner = signatures.some((each) => each.signer === session.account && each.status === 'usable');

  function send(): void {
    const count = rest?.steps.length;
    const label = `${nameActor(session.account)} sends ${count} signed step${count === 1 ? '' : 's'} in case ${packet.caseId}`;
    act(deployment, label, { kind: 'submit' }, () => quotePacket(contract, session.account, packet, { nameActor }));
  }

  return (
    <>
      {problem && (
        <Notice
          tone={LOOKS[status].tone}
          title={status === 'used' ? 'This packet has been used' : 'This packet cannot be sent'}
          actions={
            rest && (
              <Button small onClick={() => showPacket(record, packet.caseId, writePacketCode(rest))}>
                Go on with its valid signatures alone
              </Button>
            )
          }
        >
          {problem}
        </Notice>
      )}
      {signatures.length > 0 && (
        <Card title="What it holds" actions={<StatusBadge status={status} />}>
          <ul className="lines">
            {signatures.map(({ signer, expiry, status, steps }, index) => (
              <li key={index}>
                <div className="lines-text">
                  <div className="muted">
                    {status === 'altered' ? 'Said to be signed by ' : 'Signed by '}
                    <Person actor={signer} />, to work until {writeTime(expiry)}
                  </div>
                  <ul className="signed-steps">
                    {steps.map((step) => (
                      <li key={`${step.text} ${step.turn}`}>
                        {step.text}.{step.actor !== signer && <code className="whole-address muted">{step.actor}</code>}
                      </li>
                    ))}
                  </ul>
                </div>
                <StatusBadge status={status} />
              </li>
            ))}
          </ul>
          {status === 'ready' && (
            <>
              <Notice tone={needs.length > 0 ? 'info' : 'success'} title={needs.length > 0 && 'What it still needs'}>
                {needs.map((need) => (
                  <p key={need}>{need}</p>
                ))}
                {needs.length > 0
                  ? 'It can be sent as it is, and those votes cast later.'
                  : 'It needs no more votes, only someone to send it.'}
              </Notice>
              <p className="muted">
                None of this has happened yet. Anyone can send it, and pays the fee. Each signature stands alone:
                whoever has the packet can send some of them without the rest.
              </p>
            </>
          )}
          <div className="row">
            {status === 'ready' && (
              <>
                <Button
                  {...ACTS}
                  variant={needs.length > 0 ? 'plain' : 'primary'}
                  icon={Send}
                  disabled={!canAct || hasDrafts || session.isSafe}
                  onClick={send}
                >
                  Send it
                </Button>
                <Button
                  variant={needs.length > 0 ? 'primary' : 'plain'}
                  icon={Link2}
                  disabled={hasDrafts}
                  onClick={onShare}
                >
                  Pass it on
                </Button>
              </>
            )}
            {isSigner && <VoidButton />}
            {hasDrafts && <span className="muted">First sign or remove your own steps.</span>}
            {session.isSafe && <span className="muted">To send it or add to it, stop acting as the Safe.</span>}
          </div>
        </Card>
      )}
    </>
  );
}
