// The limits in docs/security.md, and those of docs/streaming.md that end a viewer.
import { once } from 'node:events';
import { connect } from 'node:net';
import { Channel } from '../../../protocols/viewer/channel.ts';
import { CloseCode } from '../../../protocols/viewer/handshake.ts';
import { expect } from '../../support/fixtures.ts';
import { atOnce, expectRefusal, openRequest } from './requests.ts';
import { MiB, testLimits, times } from './rig.ts';
import { openSocket, openViewer } from './socket.ts';

const [cutOff, tooBig] = [1006, 1009];

/** What `act` does ends its viewer with this code. */
const ends = (code, act) =>
  async function (rig) {
    const viewer = await openViewer(rig);
    act(viewer);
    expect(await viewer.closed).toBe(code);
  };

/** What `act` sends is more than a second's worth, so the answer to a ping behind it takes that second. */
const throttled = (act) =>
  async function (rig) {
    const start = performance.now();
    const viewer = await openViewer(rig);
    act(viewer);
    viewer.socket.ping();
    await once(viewer.socket, 'pong');
    expect(performance.now() - start).toBeGreaterThan(1000);
  };

const clipboardPacket = (size) => Buffer.alloc(size, Channel.clipboard);

testLimits({
  async connections({ desktop, scope }) {
    let closed = 0;
    await times(2048, () => {
      const socket = connect(desktop.port, '127.0.0.1');
      socket.on('error', () => {}).on('close', () => closed++);
      scope.own(() => socket.destroy());
      return once(socket, 'connect');
    });
    // The bystander's viewer had a place, and the test's own requests may have one.
    await expect.poll(() => closed).toBeGreaterThan(0);
    expect(closed).toBeLessThan(4);
  },
  viewers: {
    memory: 600 * MiB,
    async pass(rig) {
      await times(199, () => openViewer(rig));
      const late = await openSocket(rig);
      late.send('hello', { credential: rig.desktop.token });
      expect(await late.closed).toBe(CloseCode.busy);
    },
  },
  async 'sockets that have not signed in'(rig) {
    const oldest = await openSocket(rig);
    await times(255, () => openSocket(rig));
    await openViewer(rig);
    expect(await oldest.closed).toBe(cutOff);
  },
  async 'bytes before signing in'(rig) {
    const { socket, closed } = await openSocket(rig);
    socket.send(Buffer.alloc(8193), { fin: false });
    expect(await closed).toBe(cutOff);
  },
  'the time to sign in': async (rig) => expect(await (await openSocket(rig)).closed).toBe(cutOff),
  'the size of a message': ends(CloseCode.fault, ({ socket }) =>
    socket.send('["clipboard-more",{"serial":0}]'.padEnd(MiB + 1)),
  ),
  'the size of a packet': ends(tooBig, ({ socket }) => socket.send(clipboardPacket(40 * MiB + 1))),
  'messages in a second': throttled(({ send }) => {
    // What has been read already is still handled, so this goes a buffer's worth past the limit.
    for (let count = 0; count < 10_000; count++) send('clipboard-more', { serial: 0 });
  }),
  'bytes in a second': throttled(({ socket }) => {
    for (let count = 0; count < 66; count++) socket.send(clipboardPacket(MiB));
  }),
  'views that are watched': ends(CloseCode.fault, ({ send }) =>
    send('watch', { full: Array.from({ length: 4097 }, (_, index) => index + 1), thumbnails: [], h264: false }),
  ),
  'decoder failures': ends(CloseCode.fault, ({ send }) => {
    for (let count = 0; count < 31; count++) send('decoder-fault', { of: 'stream' });
  }),
  'what a viewer leaves unread': {
    memory: 600 * MiB,
    async pass(rig) {
      const { desktop } = rig;
      const { socket } = await openViewer(rig);
      socket.pause();
      const viewers = async () => (await desktop.api('GET', 'viewers')).length;
      const client = await rig.connect();
      const windows = await times(64, () => client.openWindow());
      for (let round = 0; (await viewers()) > 1; round++)
        await client.repeat(64, (index) => windows[index].toplevel.setTitle(`${round}`.padEnd(1024, '\x01')));
    },
  },

  async 'wrong tokens'({ desktop }) {
    const guess = async () => (await desktop.fetch('status', { token: 'wrong' })).status;
    expect(await times(10, guess)).toEqual(Array(10).fill(401));
    expect(await guess()).toBe(429);
    expect((await desktop.fetch('status')).ok).toBe(true);
  },
  async links({ desktop }) {
    await times(500, () => desktop.api('POST', 'links', { role: 'view' }));
    await expectRefusal(desktop.api('POST', 'links', { role: 'view' }), 429, '500 links');
  },
  async 'browsers signed in with one token'({ desktop }) {
    const signIn = async () => (await desktop.api('POST', 'session', { token: desktop.token })).credential;
    const [oldest, next] = [await signIn(), await signIn()];
    await times(255, signIn);
    expect((await desktop.fetch('status', { token: oldest })).status).toBe(401);
    expect((await desktop.fetch('status', { token: next })).status).toBe(200);
  },
  'a JSON body': ({ desktop }) => expectRefusal(desktop.api('POST', 'commands', 'x'.repeat(MiB - 1)), 413),
  'event streams': atOnce(200, 'GET', 'events'),
  waits: atOnce(200, 'GET', 'windows/wait?title=never'),
  'input requests': atOnce(64, 'POST', 'input', { steps: [{ type: 'wait', milliseconds: 10_000 }] }),
  recordings: atOnce(4, 'GET', 'recording.mp4?fps=1'),
  async screenshots(rig) {
    await rig.desktop.api('PUT', 'outputs', [{ name: 'Virtual-1', width: 3840, height: 2160 }]);
    const requests = Array.from({ length: 250 }, () => openRequest(rig, 'GET', 'screenshot.png'));
    await new Promise((refused) =>
      requests.forEach((it) => it.on('response', ({ statusCode }) => statusCode === 429 && refused())),
    );
  },
});
