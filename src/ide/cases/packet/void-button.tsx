import { Ban } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { quoteVoid } from '../../../chain/packet/send-packet.ts';
import { useNames } from '../../wallet/address-names.ts';
import { Button } from '../../widgets/button.tsx';
import { FormDialog } from '../../widgets/form-dialog.tsx';
import { act } from '../deployment/act.ts';
import { useDeployment } from '../deployment/use-deployment.ts';

export function VoidButton({ small }: { readonly small?: boolean }): ReactElement {
  const deployment = useDeployment();
  const { contract, session, canAct } = deployment;
  const name = useNames().nameActor(session.account);
  const [isOpen, setOpen] = useState(false);

  function submit(): void {
    act(deployment, `${name} voids all unused signatures`, { kind: 'void' }, () =>
      quoteVoid(contract, session.account),
    );
    setOpen(false);
  }

  return (
    <>
      <Button small={small} icon={Ban} disabled={!canAct || session.isSafe} onClick={() => setOpen(true)}>
        Void my signatures
      </Button>
      {isOpen && (
        <FormDialog title="Void your signatures?" submit="Void them" onSubmit={submit} onClose={() => setOpen(false)}>
          <p>
            This voids everything that you have signed for this contract and that has not been sent, in all its cases.
          </p>
          <p className="muted">
            It is a transaction, with a fee. Until it is mined, your signatures can still be sent.
          </p>
        </FormDialog>
      )}
    </>
  );
}
