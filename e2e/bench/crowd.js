// Further viewers of waypane. To the server they are browsers that decode in no time, and the machine is spared nine.
// Usage: crowd.js PORT COUNT
import { WebSocket } from 'ws';
import { encodeAck } from '../../dist/protocols/stream/packet.js';
import { Channel } from '../../dist/protocols/viewer/channel.js';
import { socketPath } from '../../dist/protocols/viewer/handshake.js';
import { token } from './systems.js';

const [port, count] = process.argv.slice(2).map(Number);
const origin = `http://127.0.0.1:${port}`;

for (let i = 0; i < count; i++) {
  const socket = new WebSocket(`${origin}/${socketPath}`, { origin });
  const send = (type, body) => socket.send(JSON.stringify([type, body]));
  socket.on('open', () => send('hello', { credential: token }));
  socket.on('close', (code, reason) => {
    throw new Error(`a viewer was turned away: ${code} ${reason}`);
  });
  socket.on('message', (data, isBinary) => {
    if (isBinary) return data[0] === Channel.stream && socket.send(encodeAck({ arrivedAt: performance.now() }));
    const [type, { state }] = JSON.parse(data);
    if (type === 'state') send('watch', { full: state.windows.map(({ id }) => id), thumbnails: [], h264: true });
  });
}
