import { expect, test } from 'vitest';
import { Emitter } from '../../protocols/common/emitter.ts';
import { Access } from '../../server/desktop/access.ts';
import { Stage } from '../../server/desktop/testing/stage.ts';
import { DesktopFeed } from '../../server/http/desktop-feed.ts';
import { Mirror } from './mirror.ts';

/** A mirror at the far end of a link whose messages travel only when the test says so. */
function connect(stage, role = 'control') {
  const [server, browser] = [new Emitter(), new Emitter()];
  const inFlight = [];
  const end = (here, there) => ({
    send: (type, body) => inFlight.push(() => there.emit(type, JSON.parse(JSON.stringify(body)))),
    receive: (type, handler) => here.on(type, handler),
  });
  const mirror = new Mirror(end(browser, server));
  const access = new Access(stage.desktop, { role }, () => ({}));
  new DesktopFeed(stage.desktop).attach({ ...end(server, browser), access, own: (cleanup) => cleanup });
  const deliver = async (count = Infinity) => {
    for (await null; count-- > 0 && inFlight.length; await null) inFlight.shift()();
  };
  return { mirror, deliver };
}

const windowIn = (mirror, id) => mirror.state.windows.find((it) => it.id === id);

test('a drag shows at once, and answers to its earlier steps do not pull it back', async () => {
  const stage = new Stage();
  const id = stage.open();
  const { mirror, deliver } = connect(stage);
  await deliver();

  mirror.run({ type: 'move', id, x: 100, y: 100 });
  await deliver(1);
  mirror.run({ type: 'move', id, x: 200, y: 200 });
  await deliver(1);

  expect([stage.window(id).x, windowIn(mirror, id).x]).toEqual([100, 200]);
  await deliver();
  expect(mirror.state).toEqual(stage.state);
});

test.each([
  ['raising', (id) => ({ type: 'activate', id })],
  ['minimising', (id) => ({ type: 'set-states', id, states: { minimized: true } })],
  ['switching workspace', () => ({ type: 'step-workspace', direction: 'next' })],
  ['a move off the screen', (id) => ({ type: 'move', id, x: -5000, y: -5000 })],
])('the prediction of %s shows what the server will', async (_what, commandFor) => {
  const stage = new Stage();
  const id = stage.open();
  stage.open({ parent: id });
  stage.open();
  stage.open({ type: 'dock' });
  const { mirror, deliver } = connect(stage);
  const looks = ({ windows }) => windows.map(({ id, x, y, visible }) => ({ id, x, y, visible }));
  await deliver();

  mirror.run(commandFor(id));
  const predicted = looks(mirror.state);
  expect(predicted).not.toEqual(looks(stage.state));
  await deliver();

  expect(predicted).toEqual(looks(stage.state));
});

test('a refused command is taken back', async () => {
  const stage = new Stage({ kiosk: true });
  stage.open();
  const { mirror, deliver } = connect(stage);
  await deliver();

  mirror.run({ type: 'switch-workspace', workspace: 1 });
  await deliver();

  expect(mirror.state).toEqual(stage.state);
});
