import { isSameDeployment } from '../../../workspace/project.ts';
import { useView } from '../../projects/view-store.ts';
import { useSandboxSession } from '../../wallet/sandbox-session.ts';
import type { Session } from '../../wallet/session.ts';
import { useWalletSession } from '../../wallet/wallet-session.ts';
import { type OpenCase, useOpenCase } from '../open-case-store.ts';

/** Tells other steps of the case, until the view leaves it or its account's session changes. */
export function publishCase(openCase: OpenCase | undefined): void {
  useOpenCase.setState({ openCase });
}

useView.subscribe(({ target }, { target: before }) => {
  const isSame = target && before && isSameDeployment(target, before) && target.caseId === before.caseId;
  if (!isSame) publishCase(undefined);
});

function checkSession({ session }: { session?: Session }, { session: before }: { session?: Session }): void {
  const isSame = session?.account === before?.account && session?.chainId === before?.chainId;
  if (!isSame && useOpenCase.getState().openCase?.account === before?.account) publishCase(undefined);
}

useWalletSession.subscribe(checkSession);
useSandboxSession.subscribe(checkSession);
