import { Download, PenLine, X } from 'lucide-react';
import { type ReactElement, useEffect, useRef, useState } from 'react';
import { ChainError } from '../../../chain/chain-error.ts';
import { exportForSafe } from '../../../chain/export-for-safe.ts';
import { writePacketCode } from '../../../chain/packet/packet-format.ts';
import { signSteps } from '../../../chain/packet/sign-steps.ts';
import { UNITS, writeDuration } from '../../../language/duration.ts';
import { describeOperation } from '../../../lifecycle/describe-operation.ts';
import { DEFAULT_VALIDITY, encodeRequestId, type Packet } from '../../../solidity/packet.ts';
import type { CaseTarget } from '../../../workspace/view.ts';
import { askForLastingStorage } from '../../projects/browser-storage.ts';
import { useView } from '../../projects/view-store.ts';
import { useNames } from '../../wallet/address-names.ts';
import { RequestNotice } from '../../wallet/request-notice.tsx';
import { useWalletRequest } from '../../wallet/use-wallet-request.ts';
import { Button, IconButton } from '../../widgets/button.tsx';
import { Card } from '../../widgets/card.tsx';
import { SelectField } from '../../widgets/field.tsx';
import { Notice } from '../../widgets/notice.tsx';
import { clearOutcome } from '../activity/activity-store.ts';
import { saveForSafe } from '../deployment/act.ts';
import { showDeployment, showPacket } from '../deployment/save-deployment.ts';
import { useDeployment } from '../deployment/use-deployment.ts';
import { ACTS } from '../guard-clicks.ts';
import { type Draft, setDrafts } from './draft-store.ts';
import { type DraftPlan, OTHER_REQUEST } from './plan-drafts.ts';
import { keepPacket } from './signed-packets.ts';

interface DraftStepsProps {
  readonly target: CaseTarget;
  /** The packet that they follow, or else the case. */
  readonly onto: Packet | number;
  readonly drafts: readonly Draft[];
  readonly plan: DraftPlan;
  readonly onSigned: () => void;
}

const VALIDITIES = [UNITS.hour, UNITS.day, DEFAULT_VALIDITY, 30 * UNITS.day, 90 * UNITS.day];

/** The steps that the account has chosen, and the button that signs them or exports them for its Safe. */
export function DraftSteps(props: DraftStepsProps): ReactElement {
  const { target, drafts, plan } = props;
  const { contract, session } = useDeployment();
  const { nameActor } = useNames();
  const card = useRef<HTMLDivElement>(null);
  // The button that added a step may be far below.
  useEffect(() => void (drafts.length > 0 && card.current?.scrollIntoView({ block: 'nearest' })), [drafts.length]);
  const remove = (draft: Draft): void =>
    setDrafts(
      target,
      session.account,
      drafts.filter((each) => each !== draft),
    );
  return (
    <div className="calls-for-action" ref={card}>
      <Card title={session.isSafe ? 'The Safe’s steps' : 'Your steps, not yet signed'}>
        {drafts.length === 0 && <p className="muted">None yet. Choose them below.</p>}
        <ol className="lines">
          {drafts.map((draft, index) => {
            const text = describeOperation(contract.policy, draft, nameActor, draft.verb);
            return (
              <li key={index}>
                <div className="lines-text">
                  {text}.{draft.actor !== draft.by && <code className="whole-address muted">{draft.actor}</code>}
                  {index === plan.steps.length && <Notice tone="danger">{plan.refusal}</Notice>}
                </div>
                <IconButton {...ACTS} small icon={X} label={`Remove: ${text}`} onClick={() => remove(draft)} />
              </li>
            );
          })}
        </ol>
        {drafts.length > 0 && (session.isSafe ? <Export {...props} /> : <Sign {...props} />)}
      </Card>
    </div>
  );
}

function Sign({ target, onto, drafts, plan, onSigned }: DraftStepsProps): ReactElement {
  const { contract, session, record, isSandbox, canAct } = useDeployment();
  const { nameActor } = useNames();
  const [validity, setValidity] = useState(DEFAULT_VALIDITY);
  const request = useWalletRequest();

  async function sign(): Promise<void> {
    clearOutcome();
    askForLastingStorage();
    const packet = await signSteps(contract, onto, drafts, { validity, nameActor });
    // The case may have changed between the last look at it and the signing.
    const signed = packet.steps.slice(-drafts.length).map(encodeRequestId);
    if (drafts.some((draft, index) => draft.request !== undefined && draft.request !== signed[index])) {
      throw new ChainError('refused', `${OTHER_REQUEST} The signature was thrown away.`);
    }
    const code = writePacketCode(packet);
    keepPacket(code, target.packet);
    setDrafts(target, session.account, []);
    if (useView.getState().target?.packet !== target.packet) return;
    showPacket(record, packet.caseId, code);
    if (!isSandbox) onSigned();
  }

  return (
    <>
      <p className="muted">
        Signing costs nothing and sends nothing. Whoever gets the link can send these steps, all together, with or
        without anyone else’s.
      </p>
      <div className="row draft-actions">
        <SelectField label="Works for" value={validity} onChange={(event) => setValidity(Number(event.target.value))}>
          {VALIDITIES.map((seconds) => (
            <option key={seconds} value={seconds}>
              {writeDuration(seconds)}
            </option>
          ))}
        </SelectField>
        <Button
          {...ACTS}
          variant="primary"
          icon={PenLine}
          disabled={!canAct || plan.refusal !== undefined}
          onClick={() => request.ask(sign)}
        >
          Sign
        </Button>
      </div>
      <RequestNotice isOpen={request.isOpen && !isSandbox} error={request.error} />
    </>
  );
}

function Export({ target, drafts, plan }: DraftStepsProps): ReactElement {
  const { contract, session, record, canAct } = useDeployment();
  const { nameActor } = useNames();
  const { caseId } = plan.after;
  const write = (): Promise<string> => exportForSafe(contract, caseId, session.account, drafts, { nameActor });

  async function save(): Promise<void> {
    if (!(await saveForSafe(`The Safe’s steps in case ${caseId}`, `case ${caseId}`, write))) return;
    setDrafts(target, session.account, []);
    showDeployment(record, caseId);
  }

  return (
    <div className="row">
      <Button
        variant="primary"
        icon={Download}
        disabled={!canAct || plan.refusal !== undefined}
        onClick={() => void save()}
      >
        Export for Transaction Builder
      </Button>
      <span className="muted">They run as one transaction, once the Safe’s owners have signed it.</span>
    </div>
  );
}
