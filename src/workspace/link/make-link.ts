import { deflateSync, strFromU8, strToU8 } from 'fflate';
import type { DeploymentRecord } from '../../chain/deployment-record.ts';
import { formatRoute } from '../route.ts';
import { showsInvitation, showsNet, type View } from '../view.ts';
import { LINK_MARK } from './find-link.ts';
import {
  checksum,
  hasOversizedText,
  LINK_VERSION,
  MAX_PACKED_LENGTH,
  MAX_UNPACKED_BYTES,
  type Payload,
} from './link-format.ts';

/** The longest message that Discord sends as text; other chat programs cut later. */
export const SAFE_LINK_LENGTH = 2000;

/** What a link holds. */
export interface Shared {
  readonly name: string;
  readonly policy: string;
  readonly scenarios: string;
  readonly view: View;
  readonly deployment?: DeploymentRecord;
}

/** `base` is the address of a copy of the IDE, as `readPublicAddress` gives it. */
export function makeLink(shared: Shared, base: string): { link: string } | { error: string } {
  const { name, policy, scenarios, view, deployment } = shared;
  const payload: Payload = {
    name,
    policy,
    scenarios,
    view: formatRoute({ ...view, netForm: undefined, isInvitation: undefined }),
    netForm: showsNet(view) && view.netForm !== 'net' ? view.netForm : undefined,
    invitation: showsInvitation(view) || undefined,
    deployment: deployment && { ...deployment, policy: deployment.policy === policy ? undefined : deployment.policy },
  };
  const json = strToU8(JSON.stringify(payload));
  const tooLarge = { error: 'This is too large for a link. Send it as a file instead.' };
  if (json.length > MAX_UNPACKED_BYTES || hasOversizedText(payload)) return tooLarge;
  const packed = toBase64Url(deflateSync(json, { level: 9 }));
  if (packed.length > MAX_PACKED_LENGTH) return tooLarge;
  // The checksum comes last so that a link never ends in a character that chat programs take for punctuation.
  return { link: `${base}#${LINK_MARK}${LINK_VERSION}.${packed.length}.${packed}.${checksum(LINK_VERSION, packed)}` };
}

function toBase64Url(bytes: Uint8Array): string {
  return btoa(strFromU8(bytes, true)).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}
