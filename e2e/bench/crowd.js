// Further viewers of waypane. To the server they are browsers that decode in no time, and the machine is spared nine.
// Usage: crowd.js PORT COUNT
import { socketViewer } from '../support/socket-viewer.js';
import { token } from './systems.js';

const [port, count] = process.argv.slice(2).map(Number);

for (let i = 0; i < count; i++) {
  const { socket } = await socketViewer({ url: `http://127.0.0.1:${port}/`, token });
  socket.on('close', (code, reason) => {
    throw new Error(`a viewer was turned away: ${code} ${reason}`);
  });
}
