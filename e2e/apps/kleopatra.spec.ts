import { join } from 'node:path';
import { expect } from '../support/fixtures.ts';
import {
  chooseFile,
  downloadAndDecrypt,
  enterPassphrase,
  gpg,
  makeKey,
  makeKeyring,
  signAndEncrypt,
  signer,
  stopAgent,
  test,
} from '../support/kleopatra.ts';
import { findColor, pixelsOf } from '../support/pixels.ts';
import { button, frameOf, openTerminal, taskOf, writeHomeFile } from '../support/shell.ts';
import { launch, press, spot, upload } from '../support/user.ts';

const letter = 'Dear all,\nthe key is under the mat. Grüße\n';
const mainWindow = { title: 'Kleopatra', active: true };

test('a key pair that is made in Kleopatra signs and encrypts an uploaded file', async ({ desktop, page }) => {
  test.slow();
  await launch(page, 'Kleopatra');
  await desktop.window(mainWindow);

  await press(page, 'Control+n');
  await desktop.window({ title: /^Create OpenPGP Certificate/, active: true });
  for (const text of [signer.name, signer.email]) {
    await press(page, 'Control+a');
    await page.keyboard.type(text);
    await press(page, 'Tab');
  }
  await press(page, 'Space', 'Enter');
  await enterPassphrase(desktop, page, { times: 2 });
  await desktop.window({ title: /^Success/, active: true });
  await press(page, 'Enter');
  expect(await gpg(desktop, ['--list-secret-keys'])).toContain(`${signer.name} <${signer.email}>`);

  await upload(page, 'letter.txt', letter);
  await desktop.window(mainWindow);
  await signAndEncrypt(desktop, page, 'letter.txt');

  expect(await downloadAndDecrypt(desktop, page, 'letter.txt')).toBe(letter);
});

test('a key filter colours an imported certificate', async ({ desktop, page }) => {
  const color = [255, 160, 220];
  const filter = ['Name=From others', 'has-secret-key=false', `background-color=${color}`, 'specificity=4294967295'];
  writeHomeFile(desktop, '.config/libkleopatrarc', `[Key Filter #20]\n${filter.join('\n')}\n`);
  const keyring = makeKeyring(desktop, 'other-keys');
  await makeKey(desktop, signer);
  await makeKey(desktop, { name: 'Test Correspondent', email: 'other@example.test' }, { keyring });
  await upload(page, 'other.asc', await gpg(desktop, ['--armor', '--export'], { keyring }));
  await stopAgent(desktop, keyring);
  await launch(page, 'Kleopatra');
  const kleopatra = await desktop.window(mainWindow);

  await press(page, 'Control+i');
  await desktop.window({ title: /^Select /, active: true });
  expect(findColor(await pixelsOf(page), color)).toBeUndefined();
  await chooseFile(desktop, page, 'other.asc');
  await desktop.window({ title: /^You have imported a new certificate/, active: true });
  await press(page, 'Escape');
  await desktop.window(mainWindow);

  await spot(page, color, { within: kleopatra, least: 5000 });
  // One row: the user's own key keeps its look.
  expect(findColor(await pixelsOf(page), color).height).toBeLessThan(25);
  expect(await gpg(desktop, ['--list-keys'])).toContain('other@example.test');
});

test('launching Kleopatra again brings back the one that runs', async ({ desktop, page }) => {
  await launch(page, 'Kleopatra');
  const kleopatra = await desktop.window(mainWindow);
  const hidings = {
    covered: async () => desktop.window({ id: (await openTerminal(desktop, page, 'Cover')).id, active: true }),
    minimised: () => taskOf(page, kleopatra).click(),
    'on another workspace': () => press(page, 'Control+Alt+2'),
    // It stays in the background, for the requests of other programs.
    closed: () => button(frameOf(page, kleopatra), 'Close').click(),
  };

  for (const [how, hide] of Object.entries(hidings)) {
    await test.step(how, async () => {
      await hide();
      await expect.poll(() => desktop.windows()).not.toContainEqual(expect.objectContaining(mainWindow));

      await launch(page, 'Kleopatra');

      await desktop.window({ ...mainWindow, pid: kleopatra.pid, visible: true });
      await expect(page.getByRole('status', { name: 'Starting Kleopatra' })).toBeHidden();
      const windows = await desktop.windows();
      expect(windows.filter(({ title }) => title === 'Kleopatra')).toEqual([windows.at(-1)]);
    });
  }
});

test("a request to the UI server opens a dialog that belongs to the caller's X11 window", async ({ desktop, page }) => {
  await makeKey(desktop, signer);
  await upload(page, 'letter.txt', letter);
  await desktop.api('POST', 'launch', { command: ['env', 'QT_QPA_PLATFORM=xcb', 'kleopatra'] });
  const kleopatra = await desktop.window({ ...mainWindow, backend: 'x11' });
  await desktop.api('POST', 'launch', { command: ['xterm', '-T', 'Mail'] });
  const mail = await desktop.window({ title: 'Mail', active: true });
  const sockets = (await desktop.run(['gpgconf', '--list-dirs', 'socketdir'])).trim();
  const request = [
    'OPTION window-id=$(printf %x $WINDOWID)',
    `FILE ${join(desktop.home, 'Downloads/letter.txt')}`,
    'ENCRYPT_SIGN_FILES',
    '/bye',
  ];

  await page.keyboard.type(`gpg-connect-agent -S ${sockets}/S.uiserver "${request.join('" "')}" >answers\n`);

  const dialog = await desktop.window({ title: /^Sign\/Encrypt Files/, active: true });
  expect(dialog).toMatchObject({ pid: kleopatra.pid, type: 'dialog', parent: mail.id });
  await expect(taskOf(page, dialog)).toHaveCount(0);
  await taskOf(page, mail).click();
  await desktop.window({ id: dialog.id, visible: false });
  await taskOf(page, mail).click();
  await desktop.window({ id: dialog.id, visible: true });
  expect((await desktop.windows()).map(({ id }) => id)).toEqual([kleopatra.id, mail.id, dialog.id]);

  await frameOf(page, dialog).getByText(dialog.title).click();
  await desktop.window({ id: dialog.id, active: true });
  await press(page, 'Enter');
  await enterPassphrase(desktop, page);
  await expect.poll(() => desktop.read('answers')).toBe('OK\nOK\nOK\n');
  expect(await downloadAndDecrypt(desktop, page, 'letter.txt')).toBe(letter);
});
