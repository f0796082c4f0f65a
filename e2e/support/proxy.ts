import { once } from 'node:events';
import { connect, createServer } from 'node:net';

/** A TCP proxy to a port on loopback. It drops connections that idle, and can lose all traffic as a dead link does. */
export async function startProxy(port, { idleLimit }) {
  const sockets = new Set();
  const proxy = { down: false, port: 0, close: () => (server.close(), sockets.forEach((socket) => socket.destroy())) };
  const server = createServer((near) => {
    const far = connect(port, '127.0.0.1');
    // What was lost in an outage cannot be made up for, so such a connection stays dead.
    let dead = false;
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from);
      from.setNoDelay().setTimeout(idleLimit, () => from.destroy());
      from.on('data', (bytes) => (dead ||= proxy.down) || to.write(bytes));
      from.on('close', () => to.destroy());
      from.on('error', () => {});
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(proxy, { port: server.address().port });
}

export async function freePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}
