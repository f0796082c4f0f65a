// The Wayland wire format. It knows nothing of sockets or objects: here an object is its id, and null is 0.
import type { Interface, Message, UntypedId } from './interface.ts';

export const headerSize = 8;
/** libwayland drops the connection on anything longer. */
export const maxMessageSize = 4096;

export interface Argument {
  readonly kind: string;
  readonly nullable: boolean;
  /** Of an object or a new_id; null for any. */
  readonly interface: Interface | null;
}

/** The peer sent something that is not the message that it claims to be. */
export class MalformedMessage extends Error {
  override readonly name = 'MalformedMessage';
}

const parsed = new WeakMap<Message, readonly Argument[]>();

export function argumentsOf(message: Message): readonly Argument[] {
  let result = parsed.get(message);
  if (!result) {
    const types = [...(message.types?.() ?? [])];
    result = (message.signature.match(/\??\w/g) ?? []).map((letters) => ({
      kind: letters.slice(-1),
      nullable: letters.length > 1,
      interface: /[on]/.test(letters) ? (types.shift() ?? null) : null,
    }));
    parsed.set(message, result);
  }
  return result;
}

const padded = (length: number): number => Math.ceil(length / 4) * 4;

/** The content of an `array` argument that holds 32-bit numbers. */
export const uintArray = (values: Iterable<number>): Uint8Array => new Uint8Array(Uint32Array.from(values).buffer);

export const uintsOf = (array: Uint8Array): number[] => [
  ...new Uint32Array(Uint8Array.from(array).buffer, 0, array.length >> 2),
];

class Reader {
  readonly #bytes: Buffer;
  #position = 0;

  constructor(bytes: Buffer) {
    this.#bytes = bytes;
  }

  #advance(length: number): number {
    const start = this.#position;
    this.#position += padded(length);
    if (this.#position > this.#bytes.length) throw new MalformedMessage('the message is too short');
    return start;
  }

  uint(): number {
    return this.#bytes.readUInt32LE(this.#advance(4));
  }

  array(): Buffer {
    const length = this.uint();
    const start = this.#advance(length);
    return this.#bytes.subarray(start, start + length);
  }

  string(nullable: boolean): string | null {
    const bytes = this.array();
    if (!bytes.length && nullable) return null;
    if (!bytes.length) throw new MalformedMessage('a string may not be null');
    if (bytes.at(-1) !== 0) throw new MalformedMessage('a string is not terminated');
    return bytes.toString('utf8', 0, bytes.indexOf(0));
  }

  id(nullable: boolean): number {
    const id = this.uint();
    if (!id && !nullable) throw new MalformedMessage('an object may not be null');
    return id;
  }
}

/** The arguments in `body`. Nothing in the result refers to `body`'s memory. */
export function decode(message: Message, body: Buffer, takeFd: () => number): unknown[] {
  const reader = new Reader(body);
  return argumentsOf(message).map(({ kind, nullable }) => {
    switch (kind) {
      case 'u':
        return reader.uint();
      case 'i':
        return reader.uint() | 0;
      case 'f':
        return (reader.uint() | 0) / 256;
      case 's':
        return reader.string(nullable);
      case 'a':
        return new Uint8Array(reader.array());
      case 'h':
        return takeFd();
      case 'N':
        return { interface: reader.string(false), version: reader.uint(), id: reader.id(false) };
      default:
        return reader.id(nullable);
    }
  });
}

const utf8 = new TextEncoder();

class Writer {
  readonly bytes = Buffer.alloc(maxMessageSize);
  position = 0;

  uint(value: number): void {
    this.position = this.bytes.writeUInt32LE(value >>> 0, this.position);
  }

  #pad(length: number): void {
    const end = this.position + padded(length);
    this.bytes.fill(0, this.position + length, end);
    this.position = end;
  }

  array(content: Uint8Array): void {
    this.uint(content.length);
    this.bytes.set(content, this.position);
    this.#pad(content.length);
  }

  /** Text that passes from one client to another must not end the second, so it is cut to fit, between characters. */
  string(text: string | null, reserved: number): void {
    if (text === null) return this.uint(0);
    const room = this.bytes.subarray(this.position + 4, maxMessageSize - reserved - 1);
    const { written } = utf8.encodeInto(text.replaceAll('\0', ''), room);
    this.uint(written + 1);
    this.bytes[this.position + written] = 0;
    this.#pad(written + 1);
  }
}

const writer = new Writer();

/** The least room that an argument needs. */
function leastSize({ kind }: Argument, value: unknown): number {
  if (kind === 'h') return 0;
  if (kind === 'a') return 4 + padded((value as Uint8Array).length);
  return kind === 's' && value !== null ? 8 : 4;
}

/** A whole message, and the descriptors that go with it. The bytes are good until the next call. */
export function encode(
  id: number,
  opcode: number,
  message: Message,
  values: readonly unknown[],
): { bytes: Buffer; fds: number[] } {
  const args = argumentsOf(message);
  const fds: number[] = [];
  let reserved = args.reduce((sum, argument, index) => sum + leastSize(argument, values[index]), 0);
  if (headerSize + reserved > maxMessageSize) {
    throw new RangeError(`${message.name} does not fit in a Wayland message of ${maxMessageSize} bytes`);
  }
  writer.position = headerSize;
  for (const [index, argument] of args.entries()) {
    const value = values[index];
    reserved -= leastSize(argument, value);
    switch (argument.kind) {
      case 'f':
        writer.uint(Math.round((value as number) * 256));
        break;
      case 's':
        writer.string(value as string | null, reserved);
        break;
      case 'a':
        writer.array(value as Uint8Array);
        break;
      case 'h':
        fds.push(value as number);
        break;
      case 'N':
        writer.string((value as UntypedId).interface, reserved + 8);
        writer.uint((value as UntypedId).version);
        writer.uint((value as UntypedId).id);
        break;
      default:
        writer.uint(value as number);
    }
  }
  writer.bytes.writeUInt32LE(id, 0);
  writer.bytes.writeUInt16LE(opcode, 4);
  writer.bytes.writeUInt16LE(writer.position, 6);
  return { bytes: writer.bytes.subarray(0, writer.position), fds };
}
