// A viewer's end of the clipboard: copies go out to its browser, pastes come in.
import { Channel } from '../../../protocols/viewer/channel.ts';
import {
  Assembly,
  maxClipboardBytes,
  packetsOf,
  partsOf,
  sizeOf,
  tooLarge,
} from '../../../protocols/viewer/clipboard-transfer.ts';
import type { Viewer } from '../../desktop/viewer.ts';
import type { Clipboard } from './clipboard.ts';

/** Pictures share the socket, so a large copy never has more than this many packets on the way. */
const packetsInFlight = 4;

export function serveClipboard(clipboard: Clipboard, viewer: Viewer): void {
  // What was copied before this viewer came is not sent: it would overwrite what its user has copied since.
  viewer.send('clipboard-changed', { serial: clipboard.serial, copied: false });
  viewer.own(
    clipboard.on('change', (copied) => viewer.send('clipboard-changed', { serial: clipboard.serial, copied })),
  );
  sendCopies(clipboard, viewer);
  receivePastes(clipboard, viewer);
}

function sendCopies(clipboard: Clipboard, viewer: Viewer): void {
  let outgoing: ReturnType<typeof packetsOf> | null = null;

  const sendNext = (): void => {
    const packet = viewer.access.can('clipboard-out') ? outgoing?.next().value : undefined;
    if (packet) viewer.sendPacket(packet);
    else outgoing = null;
  };

  viewer.own(clipboard.on('change', () => (outgoing = null)));
  viewer.own(
    clipboard.on('content', (content, overflowed) => {
      if (!viewer.access.can('clipboard-out')) return;
      if (overflowed) viewer.send('notice', { level: 'error', text: tooLarge });
      if (!content.size) return;
      viewer.send('clipboard-copy', { serial: clipboard.serial, parts: partsOf(content) });
      outgoing = packetsOf(content);
      for (let sent = 0; sent < packetsInFlight; sent++) sendNext();
    }),
  );
  viewer.receive('clipboard-more', ({ serial }) => {
    if (serial === clipboard.serial) sendNext();
  });
}

function receivePastes(clipboard: Clipboard, viewer: Viewer): void {
  let incoming: { serial: number; assembly: Assembly } | null = null;

  viewer.receive('clipboard-paste', ({ serial, parts }) => {
    incoming = sizeOf(parts) <= maxClipboardBytes ? { serial, assembly: new Assembly(parts) } : null;
    if (!incoming) viewer.send('notice', { level: 'error', text: tooLarge });
  });
  viewer.receivePackets(Channel.clipboard, (packet) => {
    const content = incoming?.assembly.add(packet);
    if (!incoming || !content) return;
    // Ctrl+C, Ctrl+V in quick succession: the browser had not heard of the copy when it sent what it held before.
    if (!clipboard.copiedSince(incoming.serial)) clipboard.paste(content);
    incoming = null;
    viewer.send('clipboard-pasted', {});
  });
}
