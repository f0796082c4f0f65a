import { once } from 'node:events';
import { WebSocket } from 'ws';
import { applyPatch } from '../../dist/protocols/desktop/patch.js';
import { encodeAck } from '../../dist/protocols/stream/packet.js';
import { Channel } from '../../dist/protocols/viewer/channel.js';
import { socketPath } from '../../dist/protocols/viewer/handshake.js';

/** A viewer with no browser: it watches every window, and decodes in no time. `tcp` is its connection. */
export async function socketViewer({ url, token }) {
  const socket = new WebSocket(`${url}${socketPath}`);
  const viewer = { socket, packets: 0 };
  const send = (type, body) => socket.send(JSON.stringify([type, body]));
  socket.on('upgrade', (response) => (viewer.tcp = response.socket));
  socket.on('message', (data, isBinary) => {
    if (isBinary) {
      if (data[0] !== Channel.stream) return;
      viewer.packets++;
      return socket.send(encodeAck({ arrivedAt: performance.now() }));
    }
    const [type, { state, patch }] = JSON.parse(data);
    if (type !== 'state' && type !== 'patch') return;
    viewer.state = state ?? applyPatch(viewer.state, patch);
    if (state || patch.stacking)
      send('watch', { full: viewer.state.windows.map(({ id }) => id), thumbnails: [], h264: true });
  });
  await once(socket, 'open');
  // Tests cut these connections on purpose.
  socket.on('error', () => {});
  send('hello', { credential: token });
  return viewer;
}
