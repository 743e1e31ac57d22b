import * as z from 'zod/mini';
import { type PacketReading, readPacket } from '../../../chain/packet/packet-format.ts';
import { createStoredValue } from '../../wallet/stored-value.ts';

const KEPT = 100;

/** The codes of the packets that were signed in this browser, oldest first: there is no other copy until one is passed on. */
export const signedPackets = createStoredValue('packets', z.array(z.string()), []);

/** `before` is the packet that it grew from. */
export function keepPacket(code: string, before?: string): void {
  signedPackets.update((codes) => [...codes.filter((each) => each !== before && each !== code), code].slice(-KEPT));
}

export function forgetPacket(code: string): void {
  signedPackets.update((codes) => codes.filter((each) => each !== code));
}

export function forgetPacketsOn(chainId: number): void {
  const isOn = (reading: PacketReading): boolean => 'packet' in reading && reading.packet.chainId === chainId;
  signedPackets.update((codes) => codes.filter((code) => !isOn(readPacket(code))));
}
