import { expect, test } from 'vitest';
import { Access } from './access.ts';
import { Stage } from './testing/stage.ts';

const allowAll = { clipboardIn: true, clipboardOut: true, upload: true, download: true, sound: true, microphone: true };
const accessTo = (stage, grant, policy) => new Access(stage.desktop, grant, () => ({ ...allowAll, ...policy }));

test('a link for one window reaches that window, its dialogs and menus, and nothing else', () => {
  const stage = new Stage();
  const [secret, shared] = [stage.open({ title: 'secret' }), stage.open()];
  const dialog = stage.open({ parent: shared });
  for (const owner of [secret, shared])
    stage.run('set-popup', { popup: { id: 100 + owner, owner, x: 0, y: 0, width: 9, height: 9 } });
  stage.run('set-launch', { launch: { id: 'token', name: 'secret' } });
  const access = accessTo(stage, { role: 'control', window: shared });

  expect([secret, shared, dialog, 100 + secret, 100 + shared].filter((id) => access.sees(id))).toEqual([
    shared,
    dialog,
    100 + shared,
  ]);
  expect(JSON.stringify(access.state)).not.toContain('secret');
  expect(access.capabilities).toEqual(['view', 'input']);
  expect(() => access.run({ type: 'activate', id: secret })).toThrow(`There is no window ${secret}.`);
  expect(() => access.run({ type: 'close', id: shared })).toThrow('This link is for one window only.');
});

test('a locked desktop shows the locker alone', () => {
  const stage = new Stage();
  stage.open({ title: 'secret' });
  stage.run('set-locked', { locked: true });
  const locker = stage.open({ type: 'lock' });
  const access = accessTo(stage, { role: 'admin' });

  expect(access.state.windows.map(({ id }) => id)).toEqual([locker]);
  expect(access.capabilities).toEqual(['view', 'input', 'admin']);
});

test('a kiosk’s visitor can dismiss a dialog, and cannot touch the application', () => {
  const stage = new Stage({ kiosk: true });
  const application = stage.open();
  const dialog = stage.open({ parent: application });
  const closed = [];
  stage.desktop.on('close', ({ id }) => closed.push(id));
  const access = accessTo(stage, { role: 'control' });

  access.run({ type: 'close', id: dialog });

  expect(() => access.run({ type: 'close', id: application })).toThrow('A kiosk does not allow this.');
  expect(closed).toEqual([dialog]);
});

test('a policy switch binds even an admin, and names itself', () => {
  const access = accessTo(new Stage(), { role: 'admin' }, { clipboardOut: false });

  expect(() => access.require('clipboard-out')).toThrow('policy.clipboardOut');
});

test('a link for one window cannot end the drag of another', () => {
  const stage = new Stage();
  const [dragged, shared] = [stage.open(), stage.open()];
  stage.run('begin-interaction', { id: dragged, edge: null });

  accessTo(stage, { role: 'control', window: shared }).run({ type: 'end-interaction', cancel: true });

  expect(stage.state.interaction).toEqual({ id: dragged, edge: null });
});
