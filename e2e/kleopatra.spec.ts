import { expect } from './support/fixtures.ts';
import { downloadAndDecrypt, makeKey, signAndEncrypt, signer, test } from './support/kleopatra.ts';
import { launch, upload } from './support/user.ts';

test('Kleopatra signs and encrypts an uploaded file, and gpg verifies the download', async ({ desktop, page }) => {
  const letter = 'Dear all,\nthe key is under the mat. Grüße\n';
  // This starts GnuPG's agent outside the desktop, where a user's login session would have it.
  await makeKey(desktop, signer);
  await launch(page, 'Kleopatra');
  await upload(page, 'letter.txt', letter);
  await desktop.window({ title: 'Kleopatra', active: true });

  const prompt = await signAndEncrypt(desktop, page, 'letter.txt');

  expect(prompt.backend).toBe('wayland');
  expect(Math.abs(prompt.x + prompt.width / 2 - page.viewportSize().width / 2)).toBeLessThan(2);
  expect(await downloadAndDecrypt(desktop, page, 'letter.txt')).toBe(letter);
});
