// What the devices of the three selection protocols have in common.
import type { Cleanup } from '../../../protocols/common/scope.ts';
import type { Selection } from '../../input/clipboard/selection.ts';
import type { Client } from '../core/index.ts';
import type { Seat } from '../seat/seat.ts';
import type { ClientSource } from './client-source.ts';

interface Device {
  readonly client: Client;
  own(cleanup: Cleanup): Cleanup;
}

/** Calls `announce` just before the device's client gets the keyboard, and at each change for as long as it has it. */
export function announceWhileFocused(device: Device, seat: Seat, selection: Selection, announce: () => void): void {
  const announceIfFocused = (): void => {
    if (seat.keyboard.focus?.client === device.client) announce();
  };
  const request = (): void => device.client.whenCaughtUp(announceIfFocused);
  device.own(seat.keyboard.on('entering', (surface) => surface.client === device.client && request()));
  device.own(selection.on('change', request));
  announceIfFocused();
}

/** Makes an offer of the present source, and returns what its `receive` request does. Null for an empty selection. */
export function offerOf<Offer extends { readonly client: Client; offer(type: string): void }>(
  selection: Selection,
  introduce: (receive: (type: string, fd: number) => void) => Offer,
): Offer | null {
  const { source } = selection;
  if (!source) return null;
  // A client may keep an offer for ever, and must not keep what was copied in memory with it.
  const offered = new WeakRef(source);
  const offer: Offer = introduce((type, fd) => {
    if (selection.source === offered.deref()) selection.source?.send(type, fd, offer.client.pid);
  });
  for (const type of source.types) offer.offer(type);
  return offer;
}

/**
 * Sets a selection for a client that the user is working with, and turns any other away. A trusted client could do the
 * same through data control, so it may give serial 0 in place of proof, as the conformance suite does.
 */
export function requestSelection(
  { seat, client, serial }: { seat: Seat; client: Client; serial: number },
  selection: Selection,
  source: ClientSource | null,
): void {
  const allowed =
    seat.keyboard.focus?.client === client || seat.isRecent(client, serial) || (client.trusted && serial === 0);
  if (!allowed) source?.cancel();
  else if (source) source.select(selection);
  else selection.set(null);
}
