// The input channel: one event a packet, of 2 to 15 bytes.
import { WaypaneError } from '../common/errors.ts';
import { Channel } from '../viewer/channel.ts';

const sizes = { flag: 1, Uint8: 1, Uint16: 2, Uint32: 4, Float32: 4 } as const;
type Field = keyof typeof sizes;

/** `x` and `y` count from the content of `view`, or from the desktop's origin where that is 0. */
const position = { view: 'Uint32', x: 'Float32', y: 'Float32' } as const;

const layouts = {
  /** A code of 0 is unknown, and so is a symbol of 0. */
  'key-down': { code: 'Uint16', symbol: 'Uint32', locks: 'Uint8', altGraph: 'flag', repeat: 'flag' },
  'key-up': { code: 'Uint16', symbol: 'Uint32' },
  /** Without `over`, the view only anchors the position: something else lies under the pointer. */
  motion: { ...position, over: 'flag' },
  'relative-motion': { x: 'Float32', y: 'Float32' },
  leave: {},
  button: { button: 'Uint16', pressed: 'flag' },
  scroll: { x: 'Float32', y: 'Float32' },
  'touch-down': { id: 'Uint8', ...position },
  'touch-move': { id: 'Uint8', ...position, over: 'flag' },
  'touch-up': { id: 'Uint8' },
  'touch-cancel': {},
} as const satisfies Record<string, Record<string, Field>>;

type Layouts = typeof layouts;

export type InputPacket = {
  [Type in keyof Layouts]: { type: Type } & {
    [Name in keyof Layouts[Type]]: Layouts[Type][Name] extends 'flag' ? boolean : number;
  };
}[keyof Layouts];

const header = 2;

const kinds = Object.entries(layouts).map(([type, layout]) => {
  const fields = Object.entries<Field>(layout);
  return { type, fields, size: fields.reduce((size, [, field]) => size + sizes[field], header) };
});

export function encodeInput(packet: InputPacket): Uint8Array<ArrayBuffer> {
  const kind = kinds.findIndex(({ type }) => type === packet.type);
  const { fields = [], size = header } = kinds[kind] ?? {};
  const bytes = new Uint8Array(size);
  const data = new DataView(bytes.buffer);
  bytes.set([Channel.input, kind]);
  let offset = header;
  for (const [name, field] of fields) {
    data[`set${field === 'flag' ? 'Uint8' : field}`](offset, Number((packet as Record<string, unknown>)[name]));
    offset += sizes[field];
  }
  return bytes;
}

/** No position, distance or amount of scrolling is larger. */
const maxMagnitude = 1e6;

export function decodeInput(bytes: Uint8Array): InputPacket {
  const kind = kinds[bytes[1] ?? -1];
  if (kind?.size !== bytes.length) throw new WaypaneError('invalid', 'An input packet is of no known kind.');
  const data = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const packet: Record<string, unknown> = { type: kind.type };
  let offset = header;
  for (const [name, field] of kind.fields) {
    const value = data[`get${field === 'flag' ? 'Uint8' : field}`](offset);
    if (field === 'Float32' && !(Math.abs(value) <= maxMagnitude))
      throw new WaypaneError('invalid', `The ${name} of a ${kind.type} packet is out of range.`);
    packet[name] = field === 'flag' ? value !== 0 : value;
    offset += sizes[field];
  }
  return packet as InputPacket;
}
