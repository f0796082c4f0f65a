// Runs a desktop behind Vite's development server, which reloads the web client on save. Arguments go to `serve`.
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { createInterface } from 'node:readline';
import { createServer } from 'vite';
import { root } from './lib/shell.js';

const token = randomBytes(16).toString('hex');
const args = ['bin/waypane.js', 'serve', '--name', 'dev', '--replace', '--port', '0', ...process.argv.slice(2)];
const env = { ...process.env, WAYPANE_TOKEN: token };
const server = spawn(process.execPath, args, { cwd: root, env, stdio: ['ignore', 'pipe', 'inherit'] });
server.on('exit', (code) => process.exit(code ?? 1));

async function addressOf({ stdout }) {
  for await (const line of createInterface({ input: stdout })) {
    const address = /http:\/\/[^\s/]+/.exec(line)?.[0];
    if (address) return address;
  }
}

const target = await addressOf(server);
if (target) {
  server.stdout.resume();
  const proxy = { '^/api/v1/': { target }, '^/socket': { target, ws: true } };
  const vite = await createServer({ root: `${root}/web`, server: { host: '127.0.0.1', proxy, fs: { allow: [root] } } });
  await vite.listen();
  // Vite would exit at once on SIGTERM, and leave the desktop running.
  for (const signal of ['SIGINT', 'SIGTERM']) process.removeAllListeners(signal).on(signal, () => server.kill(signal));
  console.log(`${vite.resolvedUrls.local[0]}#token=${token}`);
}
