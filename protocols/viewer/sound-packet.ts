// Sound on the socket: the channel, the coding, then 20 ms of sound. Silence is not sent.
import { Channel } from './channel.ts';

export const sampleRate = 48_000;
export const samplesPerPacket = 960;
export const packetMs = (1000 * samplesPerPacket) / sampleRate;

/** `pcm` is 16-bit little-endian samples: stereo from the desktop, and mono from a microphone. */
export const codings = ['pcm', 'opus'] as const;
export type Coding = (typeof codings)[number];

export function soundPacket(coding: Coding, payload: Uint8Array): Uint8Array<ArrayBuffer> {
  const packet = new Uint8Array(2 + payload.length);
  packet.set([Channel.sound, codings.indexOf(coding)]);
  packet.set(payload, 2);
  return packet;
}

export const readSoundPacket = (packet: Uint8Array): { coding: Coding | undefined; payload: Uint8Array } => ({
  coding: codings[packet[1] ?? -1],
  payload: packet.subarray(2),
});
