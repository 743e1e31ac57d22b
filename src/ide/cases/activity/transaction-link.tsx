import { ExternalLink } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Hash } from 'viem';
import { useNetwork } from '../../wallet/networks.ts';

interface TransactionLinkProps {
  readonly chainId: number;
  readonly hash: Hash;
}

/** Nothing, on a chain with no known explorer. */
export function TransactionLink({ chainId, hash }: TransactionLinkProps): ReactElement | undefined {
  const { explorer } = useNetwork(chainId);
  if (!explorer) return undefined;
  return (
    <a className="transaction-link" href={`${explorer}/tx/${hash}`} target="_blank" rel="noreferrer">
      Explorer
      <ExternalLink aria-hidden />
    </a>
  );
}
