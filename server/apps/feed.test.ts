import { expect, test } from 'vitest';
import { startSession } from './testing/session.ts';

test('every viewer follows the settings, but only those who can use shortcuts see them', async () => {
  const shortcuts = { 'Ctrl+Alt+B': { run: ['backup', '--password=secret'] } };
  const { connect, config } = await startSession({ settings: { shortcuts } });
  const [user, watcher] = [connect(), connect('view')];

  await config.update({ appearance: { theme: 'dark' } });
  await config.update({ policy: { upload: false } });

  expect(watcher.got.settings.map(({ settings }) => settings.appearance.theme)).toEqual(['system', 'dark']);
  expect(JSON.stringify(watcher.got.settings)).not.toContain('secret');
  expect(user.got.settings.at(-1).settings.shortcuts).toEqual(shortcuts);
});
