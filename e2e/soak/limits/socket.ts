import { once } from 'node:events';
import { WebSocket } from 'ws';
import { socketPath } from '../../../protocols/viewer/handshake.ts';
import { expect } from '../../support/fixtures.ts';

/** A viewer's socket that has not signed in. `closed` gives the code, and `heard` has the last message of each type. */
export async function openSocket({ desktop, scope }) {
  const socket = new WebSocket(`${desktop.url}${socketPath}`);
  const heard = {};
  const closed = new Promise((resolve) => socket.on('close', resolve));
  socket.on('error', () => {});
  socket.on('message', (data, isBinary) => isBinary || Object.assign(heard, Object.fromEntries([JSON.parse(data)])));
  scope.own(() => socket.terminate());
  await once(socket, 'open');
  return { socket, heard, closed, send: (type, body) => socket.send(JSON.stringify([type, body])) };
}

export async function openViewer(rig) {
  const viewer = await openSocket(rig);
  viewer.send('hello', { credential: rig.desktop.token });
  await expect.poll(() => viewer.heard.welcome).toBeDefined();
  return viewer;
}
