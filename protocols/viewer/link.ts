import { type Static, type TObject, type TProperties } from '@sinclair/typebox';
import { Strict } from '../common/schema.ts';
import type { Cleanup } from '../common/scope.ts';
import type { Capability } from '../desktop/capability.ts';
import type { Channel } from './channel.ts';

/** Declares a message from viewer to server. The socket checks capability and schema before any handler runs. */
export const request = <Properties extends TProperties>(needs: Capability, properties: Properties) => ({
  needs,
  schema: Strict(properties),
});

export type BodiesOf<Table extends Record<string, { schema: TObject }>> = {
  [Type in keyof Table]: Static<Table[Type]['schema']>;
};

/** One end of a viewer's socket. Control messages travel as the JSON text `[type, body]`. */
export interface Link<Incoming, Outgoing> {
  send<Type extends keyof Outgoing>(type: Type, body: Outgoing[Type]): void;
  receive<Type extends keyof Incoming>(type: Type, handler: (body: Incoming[Type]) => void): Cleanup;
  /** The first byte of a packet is its `Channel`. Senders leave room for it, so that nothing is copied. */
  sendPacket(packet: Uint8Array<ArrayBuffer>): void;
  /** The handler gets the whole packet, channel byte and all. */
  receivePackets(channel: Channel, handler: (packet: Uint8Array) => void): Cleanup;
}
