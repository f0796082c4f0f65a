// The events that a window manager hears, by their offsets in the core protocol's encoding.
import type { Rect } from '../../../protocols/common/geometry.ts';
import { decodeWords } from './connection.ts';

export const EventMask = {
  none: 0,
  structureNotify: 1 << 17,
  substructureNotify: 1 << 19,
  substructureRedirect: 1 << 20,
  focusChange: 1 << 21,
  propertyChange: 1 << 22,
} as const;

export const EventCode = {
  press: 4,
  release: 5,
  motion: 6,
  configureNotify: 22,
  selectionNotify: 31,
  clientMessage: 33,
} as const;

export const StackMode = { above: 0, below: 1 } as const;

/** What a ConfigureWindow request changes. */
export interface Changes extends Partial<Rect> {
  readonly border?: number;
  readonly sibling?: number;
  readonly stackMode?: number;
}

/** In the order of their bits in the request's mask. */
export const changeFields = ['x', 'y', 'width', 'height', 'border', 'sibling', 'stackMode'] as const;

export const rectAt = (bytes: Buffer, offset: number): Rect => ({
  x: bytes.readInt16LE(offset),
  y: bytes.readInt16LE(offset + 2),
  width: bytes.readUInt16LE(offset + 4),
  height: bytes.readUInt16LE(offset + 6),
});

function changesOf(packet: Buffer): Changes {
  const all = {
    ...rectAt(packet, 16),
    border: packet.readUInt16LE(24),
    sibling: packet.readUInt32LE(12),
    stackMode: packet.readUInt8(1),
  };
  const mask = packet.readUInt16LE(26);
  return Object.fromEntries(changeFields.filter((_, bit) => mask & (1 << bit)).map((field) => [field, all[field]]));
}

/** Null for an event of no interest. `codes` says where the server put the events of its extensions. */
export function decodeEvent(packet: Buffer, codes: { readonly ownerChange: number; readonly shapeNotify: number }) {
  const word = (index: number): number => packet.readUInt32LE(4 + index * 4);
  const code = packet.readUInt8(0) & 0x7f;
  /** Made up by a client, with SendEvent. */
  const synthetic = packet.readUInt8(0) !== code;
  switch (code) {
    case 9:
      return { type: 'focus-in', window: word(0), mode: packet.readUInt8(8), detail: packet.readUInt8(1) } as const;
    case 17:
      return synthetic ? null : ({ type: 'destroy-notify', window: word(1) } as const);
    case 18:
      return { type: 'unmap-notify', parent: word(0), window: word(1), synthetic } as const;
    case 19:
      return { type: 'map-notify', parent: word(0), window: word(1), overrideRedirect: packet[12] === 1 } as const;
    case 20:
      return { type: 'map-request', window: word(1) } as const;
    case 21:
      return synthetic ? null : ({ type: 'reparent-notify', window: word(1), parent: word(2) } as const);
    case EventCode.configureNotify:
      return { type: 'configure-notify', window: word(1), ...rectAt(packet, 16) } as const;
    case 23:
      return { type: 'configure-request', window: word(1), changes: changesOf(packet) } as const;
    case 28:
      return {
        type: 'property-notify',
        window: word(0),
        property: word(1),
        time: word(2),
        deleted: packet[16] === 1,
      } as const;
    case 29:
      return synthetic ? null : ({ type: 'selection-clear', window: word(1), selection: word(2) } as const);
    case 30:
      return {
        type: 'selection-request',
        time: word(0),
        window: word(1),
        requestor: word(2),
        selection: word(3),
        target: word(4),
        property: word(5),
      } as const;
    case EventCode.selectionNotify:
      return { type: 'selection-notify', window: word(1), property: word(4) } as const;
    case EventCode.clientMessage: {
      const bytes = Buffer.from(packet.subarray(12));
      const data = decodeWords(bytes) as [number, number, number, number, number];
      return { type: 'client-message', window: word(0), message: word(1), data, bytes, synthetic } as const;
    }
    case codes.shapeNotify:
      return { type: 'shape-notify', window: word(0) } as const;
    case codes.ownerChange:
      // Subtype 0 is a client's own request; the others say that the owner's window or connection is gone.
      return {
        type: 'owner-change',
        window: word(0),
        owner: word(1),
        selection: word(2),
        time: word(4),
        lost: packet[1] !== 0,
      } as const;
    default:
      return null;
  }
}

export type XEvent = NonNullable<ReturnType<typeof decodeEvent>>;
export type EventOf<Type extends XEvent['type']> = Extract<XEvent, { type: Type }>;
