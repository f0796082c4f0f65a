import type { Capability } from '../desktop/capability.ts';

/** The first byte of a binary packet. */
export const Channel = { stream: 1, input: 2, sound: 3, clipboard: 4 } as const;
export type Channel = (typeof Channel)[keyof typeof Channel];

/** What a viewer needs to send on a channel. */
export const channelNeeds: Record<Channel, Capability> = {
  [Channel.stream]: 'view',
  [Channel.input]: 'input',
  [Channel.sound]: 'microphone',
  [Channel.clipboard]: 'clipboard-in',
};
