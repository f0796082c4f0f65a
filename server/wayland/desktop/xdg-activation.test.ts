import { expect } from 'vitest';
import { WlSeat, XdgActivationTokenV1, XdgActivationV1 } from '../../../protocols/wayland/index.ts';
import { test } from '../testing/compositor.ts';

async function tokenOf(client, serial) {
  const request = client.bind(XdgActivationV1).getActivationToken();
  if (serial) request.setSerial(serial, client.bind(WlSeat));
  request.commit();
  return (await request.next('done'))[0];
}

async function activate(window, token) {
  window.client.bind(XdgActivationV1).activate(token, window.surface);
  await window.client.roundTrip();
}

test('a token from a key press hands the keyboard to another client, once', async ({
  client,
  connect,
  device,
  desktop,
}) => {
  const browser = await (await connect()).openWindow();
  const keyboard = client.bind(WlSeat).getKeyboard();
  const terminal = await client.openWindow();
  device.type('a');
  const token = await tokenOf(client, (await keyboard.next('key'))[0]);

  await activate(browser, token);
  expect(browser.model.active).toBe(true);

  desktop.run({ type: 'activate', id: terminal.id });
  await activate(browser, token);
  expect(browser.model).toMatchObject({ active: false, demandsAttention: true });
});

test.for([
  ['no serial', 0],
  ['a serial that it never got', 123_456],
])('a token with %s only asks for attention', async ([, serial], { client, connect }) => {
  const background = await client.openWindow();
  await (await connect()).openWindow();

  await activate(background, await tokenOf(client, serial));

  expect(background.model).toMatchObject({ active: false, demandsAttention: true });
});

test('a launch’s token ends the launch, for a new window and for a running one', async ({ client, desktop }) => {
  const launch = (id) => desktop.run({ type: 'set-launch', launch: { id, workspace: 2 } });
  launch('first');
  const prepare = ({ surface }) => client.bind(XdgActivationV1).activate('first', surface);
  const window = await client.openWindow({ prepare });
  expect(window.model.workspace).toBe(2);

  launch('second');
  await activate(window, 'second');

  expect(window.model.active).toBe(true);
  expect(desktop.state.launches).toEqual([]);
});

test('a token cannot be committed twice', async ({ client }) => {
  const request = client.bind(XdgActivationV1).getActivationToken();

  request.commit();
  request.commit();

  await client.expectError(XdgActivationTokenV1, 'alreadyUsed');
});

test.for(['', 'made up'])('the unknown token "%s" only asks for attention', async (token, { client, connect }) => {
  const background = await client.openWindow();
  await (await connect()).openWindow();

  await activate(background, token);

  expect(background.model).toMatchObject({ active: false, demandsAttention: true });
});

test.for([
  ['a command in a terminal', ({ device }) => device.type('kate a.txt\n')],
  ['a link, whose token was lost on the way', ({ client }) => tokenOf(client)],
])(
  '%s brings a running application forward, unless the user types on',
  async ([, sendFor], { client, connect, device, desktop }) => {
    const running = await (await connect()).openWindow();
    const terminal = await client.openWindow();

    await sendFor({ client, device });
    await device.settled();
    await activate(running, '');
    expect(running.model.active).toBe(true);

    desktop.run({ type: 'activate', id: terminal.id });
    await sendFor({ client, device });
    device.type('l');
    await device.settled();
    await activate(running, '');
    expect(running.model).toMatchObject({ active: false, demandsAttention: true });
  },
);

test('the client that has the keyboard needs no serial', async ({ client }) => {
  const behind = await client.openWindow();
  await client.openWindow();

  await activate(behind, await tokenOf(client));

  expect(behind.model.active).toBe(true);
});

test('a serial is no good once the user has typed in another client', async ({ client, connect, device }) => {
  const keyboard = client.bind(WlSeat).getKeyboard();
  const background = await client.openWindow();
  const [serial] = client.last(keyboard, 'enter');
  await (await connect()).openWindow();
  device.press('a');
  await device.settled();

  await activate(background, await tokenOf(client, serial));

  expect(background.model).toMatchObject({ active: false, demandsAttention: true });
});

test('a token given before the window shows takes the keyboard then, once', async ({ client, connect, desktop }) => {
  const terminal = await client.openWindow();
  const token = await tokenOf(client);
  const other = await connect();
  const prepare = ({ surface }) =>
    [token, 'made up'].forEach((it) => other.bind(XdgActivationV1).activate(it, surface));
  async function openWhileTyping() {
    desktop.run({ type: 'activate', id: terminal.id });
    desktop.run({ type: 'user-acted', typing: true });
    return other.openWindow({ prepare });
  }

  expect((await openWhileTyping()).model.active).toBe(true);
  expect((await openWhileTyping()).model.active).toBe(false);
});
