// The packets of the stream channel. The viewer keeps each view's pixels in memory, and operations edit them, in order.
import type { Rect, Size } from '../common/geometry.ts';
import type { ViewId } from '../desktop/window.ts';
import { Channel } from '../viewer/channel.ts';
import { ByteReader, ByteWriter } from './bytes.ts';
import type { SlottedTile } from './tiles.ts';

/** A view at full size, or its thumbnail. */
export type SourceId = number;
export const sourceOf = (view: ViewId, detail: 'full' | 'thumbnail'): SourceId => view * 2 + Number(detail !== 'full');
export const viewOf = (source: SourceId): ViewId => Math.floor(source / 2);
export const isThumbnail = (source: SourceId): boolean => source % 2 === 1;

const codecs = ['h264', 'jpeg'] as const;
export type Codec = (typeof codecs)[number];

export interface FilmFrame {
  readonly codec: Codec;
  readonly key: boolean;
  readonly data: Uint8Array;
}

/** The pixels of `target` come from `dx` and `dy` before it. */
export interface Copy {
  readonly target: Rect;
  readonly dx: number;
  readonly dy: number;
}

interface Bodies {
  /** Forget the cache, the zstd stream and all films. It concerns no source in particular. */
  restart: object;
  /** Forget this source. */
  drop: object;
  /** Creates or resizes the source. Pixels keep their place from the top left corner. */
  shape: Size & { opaque: boolean };
  copy: Copy;
  store: { tiles: readonly SlottedTile[] };
  recall: { tiles: readonly SlottedTile[] };
  /** The next part of the connection's one zstd stream: each strip's straight RGBA pixels, column by column. */
  columns: { strips: readonly Rect[]; data: Uint8Array };
  /**
   * The number of planes, then a zstd frame with G, R − G + 128, B − G + 128 and perhaps A. Each sample is less its
   * prediction: left + above − above left, held between left and above, with zero for whatever lies outside.
   */
  predicted: { rect: Rect; data: Uint8Array };
  jpeg: { rect: Rect; data: Uint8Array };
  /** A film lies over the pixels in memory, and leaves them alone. H.264 is Annex B, padded to an even size. */
  frame: FilmFrame & { track: number; rect: Rect };
  /** Ends a film, and puts its last frame into memory. */
  freeze: { track: number };
}

export type OperationType = keyof Bodies;
export type Operation<Type extends OperationType = OperationType> = {
  [Each in Type]: { readonly type: Each } & Readonly<Bodies[Each]>;
}[Type];

/** One without operations only measures the link. */
export interface Packet {
  readonly source: SourceId;
  readonly operations: readonly Operation[];
}

interface Format<Body> {
  write(out: ByteWriter, body: Body): void;
  read(from: ByteReader): Body;
}

const nothing: Format<object> = { write: () => undefined, read: () => ({}) };

const slottedTiles: Format<Bodies['store']> = {
  write: (out, { tiles }) => out.list(tiles, ({ tile, slot }) => out.unsigned(tile, slot)),
  read: (from) => ({ tiles: from.list(() => ({ tile: from.unsigned(), slot: from.unsigned() })) }),
};

const still: Format<Bodies['jpeg']> = {
  write(out, { rect, data }) {
    out.rect(rect);
    out.bytes(data);
  },
  read: (from) => ({ rect: from.rect(), data: from.bytes() }),
};

const formats: { [Type in OperationType]: Format<Bodies[Type]> } = {
  restart: nothing,
  drop: nothing,
  shape: {
    write: (out, { width, height, opaque }) => out.unsigned(width, height, Number(opaque)),
    read: (from) => ({ width: from.unsigned(), height: from.unsigned(), opaque: from.unsigned() === 1 }),
  },
  copy: {
    write(out, { target, dx, dy }) {
      out.rect(target);
      out.signed(dx);
      out.signed(dy);
    },
    read: (from) => ({ target: from.rect(), dx: from.signed(), dy: from.signed() }),
  },
  store: slottedTiles,
  recall: slottedTiles,
  columns: {
    write(out, { strips, data }) {
      out.list(strips, (strip) => out.rect(strip));
      out.bytes(data);
    },
    read: (from) => ({ strips: from.list(() => from.rect()), data: from.bytes() }),
  },
  predicted: still,
  jpeg: still,
  frame: {
    write(out, frame) {
      out.unsigned(frame.track, codecs.indexOf(frame.codec), Number(frame.key));
      still.write(out, frame);
    },
    read: (from) => ({
      track: from.unsigned(),
      codec: pick(codecs, from.unsigned()),
      key: from.unsigned() === 1,
      ...still.read(from),
    }),
  },
  freeze: {
    write: (out, { track }) => out.unsigned(track),
    read: (from) => ({ track: from.unsigned() }),
  },
};

const types = Object.keys(formats) as OperationType[];

function pick<Word>(words: readonly Word[], index: number): Word {
  const word = words[index];
  if (word === undefined) throw new RangeError(`A stream packet holds the unknown code ${index}.`);
  return word;
}

function writeOperation<Type extends OperationType>(out: ByteWriter, type: Type, body: Bodies[Type]): void {
  out.unsigned(types.indexOf(type));
  formats[type].write(out, body);
}

export function encodePacket({ source, operations }: Packet): Uint8Array<ArrayBuffer> {
  const out = new ByteWriter();
  out.unsigned(Channel.stream, source);
  for (const operation of operations) writeOperation(out, operation.type, operation);
  return out.finish();
}

export function decodePacket(bytes: Uint8Array): Packet {
  const from = new ByteReader(bytes.subarray(1));
  const packet = { source: from.unsigned(), operations: [] as Operation[] };
  while (!from.done) {
    const type = pick(types, from.unsigned());
    packet.operations.push({ type, ...formats[type].read(from) } as Operation);
  }
  return packet;
}

/** The viewer's answer to each packet, in order, once it has dealt with it. */
export interface Ack {
  /** When the packet arrived, in milliseconds by the viewer's clock. */
  readonly arrivedAt: number;
}

export function encodeAck({ arrivedAt }: Ack): Uint8Array<ArrayBuffer> {
  const out = new ByteWriter();
  out.unsigned(Channel.stream, Math.round(arrivedAt * 1000));
  return out.finish();
}

export function decodeAck(bytes: Uint8Array): Ack {
  const from = new ByteReader(bytes.subarray(1));
  const arrivedAt = from.unsigned() / 1000;
  if (!from.done) throw new RangeError('An acknowledgement is too long.');
  return { arrivedAt };
}
