import { randomUUID } from 'node:crypto';
import { closeSync, readSync, writeSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import {
  acceptFrom,
  connectTo,
  createPipe,
  createSocketPair,
  listenOn,
  peerCredentials,
  receiveWithFds,
  sendWithFds,
  Watcher,
} from './socket.ts';

function closedLater(fd) {
  onTestFinished(() => closeSync(fd));
  return fd;
}

test('a descriptor travels with its bytes', () => {
  const [near, far] = createSocketPair().map(closedLater);
  const [read, write] = createPipe().map(closedLater);
  const [bytes, fds] = [Buffer.alloc(8), []];

  expect(receiveWithFds(far, bytes, fds)).toBe(null);
  sendWithFds(near, Buffer.from('hi'), [write]);
  expect(receiveWithFds(far, bytes, fds)).toBe(2);
  writeSync(closedLater(fds[0]), 'through');

  expect(bytes.toString('latin1', 0, readSync(read, bytes))).toBe('through');
});

test('a full socket takes nothing instead of blocking, and a closed one raises no signal', () => {
  const [near, far] = createSocketPair();
  closedLater(near);

  while (sendWithFds(near, Buffer.alloc(65_536), []));
  closeSync(far);

  expect(() => sendWithFds(near, Buffer.alloc(1), [])).toThrow(expect.objectContaining({ code: 'EPIPE' }));
});

test('a watcher hears of a connection, and the kernel names the peer', async () => {
  const name = `\0waypane-test-${randomUUID()}`;
  const listener = closedLater(listenOn(name));
  expect(acceptFrom(listener)).toBe(null);
  expect(() => listenOn(name)).toThrow(expect.objectContaining({ code: 'EADDRINUSE' }));

  closedLater(connectTo(name));
  await new Promise((resolve) => {
    const watcher = new Watcher(listener, () => resolve(watcher.close()));
    watcher.watch(true, false);
  });

  const accepted = closedLater(acceptFrom(listener));
  expect(peerCredentials(accepted)).toEqual({ pid: process.pid, uid: process.getuid(), gid: process.getgid() });
});
