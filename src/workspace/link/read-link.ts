import { Inflate, strToU8 } from 'fflate';
import { cleanName } from '../project-name.ts';
import { DEFAULT_VIEW, inviteTo, parseRoute } from '../route.ts';
import { NET_FORMS } from '../view.ts';
import { findLink, unwrap } from './find-link.ts';
import {
  CHECKSUM_LENGTH,
  checksum,
  hasOversizedText,
  LINK_VERSION,
  MAX_PACKED_LENGTH,
  MAX_UNPACKED_BYTES,
  type Payload,
  payloadSchema,
} from './link-format.ts';
import type { Shared } from './make-link.ts';

const MESSAGES = {
  'not-a-link': 'This is not a Rolebind link. One has “#share=” in it.',
  'cut-short':
    'This link was cut short, as chat and mail programs do to long links. Copy all of it, or ask for the project as a file.',
  changed: 'This link was changed after it was made: it does not match its checksum. Ask for it again.',
  newer: 'This link was made by a newer release of Rolebind. Open it in an up-to-date copy.',
  'too-large': 'This link would unpack to more than Rolebind allows: 1 MiB each for a policy and its scenarios.',
} as const;

type LinkFault = keyof typeof MESSAGES;
type LinkReading = { shared: Shared } | { fault: LinkFault; error: string };

/** Deflate expands at most a thousandfold, so each slice adds at most a megabyte before the limit is checked. */
const SLICE_BYTES = 1024;

/** Reads a link, or a message that holds one. Whatever comes before its `#` plays no part. */
export function readLink(text: string): LinkReading {
  const body = findLink(text);
  const payload = body === undefined ? 'not-a-link' : readBody(body);
  if (typeof payload === 'string') return { fault: payload, error: MESSAGES[payload] };
  const { name, policy, scenarios, deployment } = payload;
  const view = parseRoute(payload.view) ?? DEFAULT_VIEW;
  const netForm = NET_FORMS.find((form) => form === payload.netForm);
  return {
    shared: {
      name: cleanName(name),
      policy,
      scenarios,
      view: { ...(payload.invitation ? inviteTo(view) : view), ...(netForm && { netForm }) },
      ...(deployment && { deployment: { ...deployment, policy: deployment.policy ?? policy } }),
    },
  };
}

function readBody(body: string): Payload | LinkFault {
  const plain = body.replace(/%(2D|2E|5F)/gi, decodeURIComponent);
  const asSent = checkEnvelope(plain);
  if (typeof asSent !== 'string') return unpack(asSent.packed);
  const unwrapped = checkEnvelope(unwrap(plain), true);
  return typeof unwrapped === 'string' ? asSent : unpack(unwrapped.packed);
}

function checkEnvelope(body: string, mayRunOn = false): { packed: string } | LinkFault {
  const [token = ''] = /^[\w.-]*/.exec(body) ?? [];
  const header = /^(\d{1,6})\.(?:(\d{1,9})\.)?/.exec(token);
  if (!header) return /^\d*\.*$/.test(token) ? 'cut-short' : 'changed';
  if (Number(header[1]) > LINK_VERSION) return 'newer';
  if (Number(header[1]) !== LINK_VERSION) return 'changed';
  const rest = token.slice(header[0].length);
  if (header[2] === undefined) return /^\d*\.*$/.test(rest) ? 'cut-short' : 'changed';

  const length = Number(header[2]);
  if (length > MAX_PACKED_LENGTH) return 'too-large';
  const [packed = '', ending = ''] = rest.split('.', 2);
  const [sum = ''] = /^[a-z0-9]*/i.exec(ending) ?? [];
  const expected = checksum(LINK_VERSION, packed);
  if (packed.length === length && (mayRunOn ? sum.startsWith(expected) : sum === expected)) return { packed };
  // A link that still ends in a checksum was altered in the middle.
  const hasItsEnd = new RegExp(String.raw`\.[0-9a-z]{${CHECKSUM_LENGTH}}`, 'i').test(body.slice(header[0].length));
  return !hasItsEnd && packed.length <= length ? 'cut-short' : 'changed';
}

function unpack(packed: string): Payload | LinkFault {
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let json = '';
  let size = 0;
  try {
    const bytes = strToU8(atob(packed.replaceAll('-', '+').replaceAll('_', '/')), true);
    const inflate = new Inflate((chunk, isLast) => {
      size += chunk.length;
      json += decoder.decode(chunk, { stream: !isLast });
    });
    for (let start = 0; start < bytes.length; start += SLICE_BYTES) {
      inflate.push(bytes.subarray(start, start + SLICE_BYTES), start + SLICE_BYTES >= bytes.length);
      if (size > MAX_UNPACKED_BYTES) return 'too-large';
    }
    const payload = payloadSchema.parse(JSON.parse(json));
    return hasOversizedText(payload) ? 'too-large' : payload;
  } catch {
    return 'changed';
  }
}
