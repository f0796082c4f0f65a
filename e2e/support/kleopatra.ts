// Kleopatra and GnuPG, with keys that end with the test.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { findProgram } from './chromium.ts';
import { expect, test as base } from './fixtures.ts';
import { writeHomeFile } from './shell.ts';
import { download, press } from './user.ts';

export const signer = { name: 'Test Signer', email: 'signer@example.test', passphrase: 'Correct horse, 42 Stäbe!' };

/**
 * Makes a GnuPG home that reaches no key server. It is never `~/.gnupg`: the agent's socket for that is
 * `/run/user/UID/gnupg` whatever HOME is, which belongs to whoever runs the tests.
 */
export function makeKeyring({ home }, name) {
  const folder = join(home, name);
  mkdirSync(folder, { mode: 0o700 });
  const files = {
    'gpg.conf': ['disable-dirmngr'],
    'gpgsm.conf': ['disable-dirmngr'],
    'dirmngr.conf': ['disable-http', 'disable-ldap', 'disable-ipv4', 'disable-ipv6'],
    // Every use of a key asks for its passphrase, and deriving the key from that is quick.
    'gpg-agent.conf': [
      `pinentry-program ${findProgram('pinentry-qt')}`,
      'default-cache-ttl 0',
      's2k-count 65536',
      'disable-scdaemon',
    ],
  };
  for (const [file, lines] of Object.entries(files)) writeFileSync(join(folder, file), `${lines.join('\n')}\n`);
  return folder;
}

/** Runs gpg with no dialog, on the desktop's keyring unless `keyring` names another. */
export function gpg(desktop, args, { keyring = desktop.env.GNUPGHOME, input } = {}) {
  const quietly = ['--batch', '--pinentry-mode', 'loopback', '--passphrase', signer.passphrase];
  return desktop.run(['gpg', '--homedir', keyring, ...quietly, ...args], { input });
}

export const makeKey = (desktop, { name, email }, options) =>
  gpg(desktop, ['--quick-generate-key', `${name} <${email}>`, 'future-default'], options);

/** For an agent that the test started. One that an application started ends with the desktop. */
export const stopAgent = (desktop, keyring) => desktop.run(['gpgconf', '--homedir', keyring, '--kill', 'all']);

export const test = base.extend({
  desktop: async ({ serve, page }, use) => {
    const desktop = await serve(null);
    // The self-test fails without a smart card daemon.
    writeHomeFile(desktop, '.config/kleopatrarc', '[Self-Test]\nrun-at-startup=false\n');
    await desktop.serve({ env: { GNUPGHOME: makeKeyring(desktop, 'keys') } });
    await desktop.open(page);
    await use(desktop);
    await stopAgent(desktop, desktop.env.GNUPGHOME);
  },
});

/** The passphrase dialog must be in front of everything, and take keys without a click. Gives its window. */
export async function enterPassphrase(desktop, page, { times = 1 } = {}) {
  const prompt = await desktop.window({ appId: /pinentry/i });
  expect(prompt.active).toBe(true);
  const middle = { x: prompt.x + prompt.width / 2, y: prompt.y + prompt.height / 2 };
  const inFront = ({ x, y }) => document.elementFromPoint(x, y).closest('[data-window-id]')?.dataset.windowId;
  await expect.poll(() => page.evaluate(inFront, middle)).toBe(String(prompt.id));
  for (let left = times; left > 0; left--) {
    await page.keyboard.type(signer.passphrase);
    await page.keyboard.press(left > 1 ? 'Tab' : 'Enter');
  }
  return prompt;
}

/** Chooses an uploaded file in the file dialog that is about to open. */
export async function chooseFile(desktop, page, name) {
  await desktop.window({ title: /^Select /, active: true });
  await page.keyboard.type(`${join(desktop.home, 'Downloads', name)}\n`);
}

/** From Kleopatra's main window, by keyboard. Gives the passphrase dialog. */
export async function signAndEncrypt(desktop, page, name) {
  await press(page, 'Alt+f', 's');
  await chooseFile(desktop, page, name);
  await desktop.window({ title: /^Sign\/Encrypt Files/, active: true });
  // Space on a button is no typing, so the dialog that it brings must not be kept in the background.
  await press(page, 'Shift+Tab', 'Shift+Tab', 'Space');
  return enterPassphrase(desktop, page);
}

/** Downloads what Kleopatra made of an uploaded file. It must be encrypted, and bear the signer's signature. */
export async function downloadAndDecrypt(desktop, page, name) {
  await expect.poll(() => desktop.read(`Downloads/${name}.gpg`)).toBeTruthy();
  const input = await download(page, `${name}.gpg`);
  const text = await gpg(desktop, ['--status-file', 'status', '--decrypt'], { input });
  expect(desktop.read('status')).toContain('DECRYPTION_OKAY');
  expect(desktop.read('status')).toMatch(new RegExp(`GOODSIG \\w+ ${signer.name} <${signer.email}>`));
  return text;
}
