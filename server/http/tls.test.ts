import { once } from 'node:events';
import { mkdtempSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { connect } from 'node:tls';
import { expect, onTestFinished, test, vi } from 'vitest';
import { silentLog } from '../base/log.ts';
import { Listener } from './listener.ts';
import { createTlsServer, selfSigned } from './tls.ts';

function newFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'waypane-'));
  onTestFinished(() => (vi.useRealTimers(), rmSync(folder, { recursive: true })));
  return folder;
}

test('a renewed certificate is served with no restart', async () => {
  const files = await selfSigned(newFolder(), ['old.test'], silentLog);
  const listener = await new Listener(await createTlsServer(files, silentLog)).listen({ host: '127.0.0.1', port: 0 });
  onTestFinished(() => listener.close());
  async function servedNames() {
    const socket = connect({ host: '127.0.0.1', port: listener.port, rejectUnauthorized: false });
    await once(socket, 'secureConnect');
    const { subjectaltname } = socket.getPeerCertificate();
    socket.destroy();
    return subjectaltname;
  }
  expect(await servedNames()).toContain('old.test');

  writeFileSync(files.certificate, readFileSync((await selfSigned(newFolder(), ['new.test'], silentLog)).certificate));
  vi.setSystemTime(Date.now() + 61_000);

  await expect.poll(servedNames).toContain('new.test');
});

test('a self-signed certificate is replaced once it is damaged or has expired', async () => {
  const folder = newFolder();
  const current = async () => readFileSync((await selfSigned(folder, [], silentLog)).certificate, 'utf8');
  writeFileSync(join(folder, 'self-signed.pem'), 'half a certif');

  const first = await current();
  expect(readdirSync(folder)).toContainEqual(expect.stringContaining('.damaged-'));
  expect(await current()).toBe(first);

  vi.setSystemTime(Date.now() + 826 * 86_400_000);
  expect(await current()).not.toBe(first);
});
