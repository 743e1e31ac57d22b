import { ArrowLeftRight } from 'lucide-react';
import { type FormEvent, type ReactElement, useState } from 'react';
import { type ChainSettings, checkRpcUrl } from '../../chain/switch-chain.ts';
import { Button } from '../widgets/button.tsx';
import { Card } from '../widgets/card.tsx';
import { TextField } from '../widgets/field.tsx';
import { Notice } from '../widgets/notice.tsx';
import { nameNetwork, useNetwork } from './networks.ts';
import { RequestNotice } from './request-notice.tsx';
import type { Session } from './session.ts';
import { useWalletRequest } from './use-wallet-request.ts';
import { switchNetwork } from './wallet-session.ts';

interface WrongNetworkProps {
  readonly session: Session;
  /** The chain that the wallet should be on. */
  readonly chainId: number;
}

export function WrongNetwork({ session, chainId }: WrongNetworkProps): ReactElement {
  const switching = useWalletRequest();
  const adding = useWalletRequest();
  const name = nameNetwork(chainId);
  return (
    <>
      <Notice
        tone="warning"
        title="Your wallet is on another network"
        actions={
          <Button
            small
            variant="primary"
            icon={ArrowLeftRight}
            onClick={() => switching.ask(() => switchNetwork(session, chainId))}
          >
            Switch to {name}
          </Button>
        }
      >
        This contract is on {name}, and your wallet is on {nameNetwork(session.chainId)}.
      </Notice>
      {switching.error?.kind === 'unknown-chain' ? (
        <Card title={`Add ${name} to your wallet`}>
          <NetworkForm
            chainId={chainId}
            onSubmit={(settings) => adding.ask(() => switchNetwork(session, chainId, settings))}
          />
          <RequestNotice {...adding} />
        </Card>
      ) : (
        <RequestNotice {...switching} />
      )}
    </>
  );
}

interface NetworkFormProps {
  readonly chainId: number;
  readonly onSubmit: (settings: ChainSettings) => void;
}

function NetworkForm({ chainId, onSubmit }: NetworkFormProps): ReactElement {
  const network = useNetwork(chainId);
  const [rpcUrl, setRpcUrl] = useState('');
  const [coin, setCoin] = useState(network.coin ?? 'ETH');
  const [error, setError] = useState<string>();

  function submit(event: FormEvent): void {
    event.preventDefault();
    const fault = checkRpcUrl(rpcUrl.trim());
    setError(fault);
    if (!fault) onSubmit({ name: network.name, rpcUrl: rpcUrl.trim(), coin: coin.trim() || 'ETH' });
  }

  return (
    <form className="stack" onSubmit={submit}>
      <p>
        Your wallet does not know chain {chainId}. Ask whoever runs that network for its RPC address: your wallet will
        believe what that node says, so a link never supplies one.
      </p>
      <TextField
        label="RPC address"
        inputMode="url"
        value={rpcUrl}
        error={error}
        onChange={(event) => {
          setRpcUrl(event.target.value);
          setError(undefined);
        }}
      />
      <TextField
        label="Symbol of its coin"
        maxLength={6}
        value={coin}
        onChange={(event) => setCoin(event.target.value)}
      />
      <div className="row">
        <Button type="submit" variant="primary">
          Add the network
        </Button>
      </div>
    </form>
  );
}
