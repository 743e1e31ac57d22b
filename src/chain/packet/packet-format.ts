import { deflateSync, inflateSync, strFromU8, strToU8 } from 'fflate';
import { type Address, getAddress, type Hex, keccak256, stringToBytes } from 'viem';
import * as z from 'zod/mini';
import { verbOf } from '../../lifecycle/operation.ts';
import { OPS } from '../../scenario/keywords.ts';
import { MOST_SIGNATURES, type Packet } from '../../solidity/packet.ts';

export type PacketReading = { readonly packet: Packet } | { readonly error: string };

const FORMAT = 'rolebind-packet';
const VERSION = 1;
const MOST_CHARACTERS = 2 ** 20;
const YEAR_10000 = 253_402_300_800;
const NEWER = 'This packet was made by a newer release of Rolebind. Open it with that one.';

const between = (least: number, most: number): z.ZodMiniType<number> => z.int().check(z.gte(least), z.lte(most));
const addressSchema = z.pipe(
  z.string().check(z.regex(/^0x[0-9a-fA-F]{40}$/)),
  z.transform((text): Address => getAddress(text)),
);

const packetSchema = z.object({
  chainId: between(1, Number.MAX_SAFE_INTEGER),
  contract: addressSchema,
  caseId: between(1, Number.MAX_SAFE_INTEGER),
  steps: z
    .array(
      z.object({
        signature: between(0, MOST_SIGNATURES - 1),
        op: z.enum(OPS),
        as: between(0, 255),
        role: between(1, 255),
        actor: addressSchema,
        verb: z.enum(OPS.flatMap((op) => verbOf(op) ?? [])),
        requester: between(0, 255),
        turn: between(1, 2 ** 32 - 1),
      }),
    )
    .check(z.minLength(1)),
  signatures: z.array(
    z.object({
      signer: addressSchema,
      expiry: between(0, YEAR_10000),
      epoch: between(0, Number.MAX_SAFE_INTEGER),
      data: z.custom<Hex>((value) => typeof value === 'string' && /^0x([0-9a-fA-F]{2})*$/.test(value)),
    }),
  ),
});

/** The text of a packet's file. */
export function writePacket(packet: Packet): string {
  return `${JSON.stringify({ format: FORMAT, version: VERSION, ...packetSchema.parse(packet) }, undefined, 2)}\n`;
}

/** The same in letters, digits, `-`, `_` and `.` alone, for a link: `VERSION.PACKED.CHECKSUM`. */
export function writePacketCode(packet: Packet): string {
  const bytes = deflateSync(strToU8(JSON.stringify(packetSchema.parse(packet))), { level: 9 });
  const packed = btoa(strFromU8(bytes, true)).replace(/[+/=]/g, (char) => ({ '+': '-', '/': '_' })[char] ?? '');
  return `${VERSION}.${packed}.${checksum(packed)}`;
}

/** Reads either form, and never throws. Whether the signatures hold is for `inspectPacket` to say. */
export function readPacket(text: string): PacketReading {
  if (text.length > MOST_CHARACTERS) return { error: 'This is too large to be a packet.' };
  // A mail program may have broken the line, and quoted it.
  const code = /^(\d+)\.([\w-]*)\.?(.*)$/.exec(text.replace(/[\s>]/g, ''));
  if (code) return readCode(Number(code[1]), code[2] ?? '', code[3]);
  const json = parseJson(text.trim());
  if (json?.format !== FORMAT) {
    return { error: text.includes(FORMAT) ? 'This packet is damaged: it is not whole JSON.' : 'This is not a packet.' };
  }
  if (Number(json.version) > VERSION) return { error: NEWER };
  return json.version === VERSION ? checkPacket(json) : { error: 'This packet is damaged at "version".' };
}

function readCode(version: number, packed: string, sum: string | undefined): PacketReading {
  if (version > VERSION) return { error: NEWER };
  const changed = { error: 'This packet was cut short or altered on its way. Ask for it again.' };
  if (version !== VERSION || sum !== checksum(packed)) return changed;
  try {
    const bytes = strToU8(atob(packed.replaceAll('-', '+').replaceAll('_', '/')), true);
    return checkPacket(parseJson(strFromU8(inflateSync(bytes, { out: new Uint8Array(MOST_CHARACTERS) }))));
  } catch {
    return changed;
  }
}

function checkPacket(json: unknown): PacketReading {
  const { data: packet, error } = packetSchema.safeParse(json);
  if (!packet) return { error: `This packet is damaged at "${error.issues[0]?.path.join('.')}".` };
  const { steps, signatures } = packet;
  const named = new Set(steps.map(({ signature }) => signature));
  if (named.size !== signatures.length || signatures.some((_, index) => !named.has(index))) {
    return { error: 'This packet has been altered: its steps and its signatures do not pair up.' };
  }
  // The contract sees only `verb` and `requester`, so a step that said otherwise would not do what it is shown to.
  if (steps.some(({ op, as, verb, requester }) => verbOf(op) && (op !== verb || as !== requester))) {
    return { error: 'This packet has been altered: a step makes another request than the one that it names.' };
  }
  return { packet };
}

function parseJson(text: string): Record<string, unknown> | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Catches accidents. The signatures catch the rest. */
function checksum(packed: string): string {
  return keccak256(stringToBytes(packed)).slice(2, 10);
}
