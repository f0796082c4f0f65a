import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export function findProgram(...names) {
  const folders = process.env.PATH.split(delimiter);
  const path = names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
  if (!path) throw new Error(`${names[0]} is not on the PATH`);
  return path;
}

/**
 * Launch options for the system's Chromium. Names under `.test` lead to loopback, which gives tests a page that is
 * not a secure context and a second site; no other name resolves.
 */
export const chromiumOptions = (...args) => ({
  executablePath: findProgram('chromium', 'chromium-browser', 'google-chrome'),
  args: [
    '--disable-gpu',
    '--disable-quic',
    '--force-color-profile=srgb',
    '--host-resolver-rules=MAP *.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost',
    ...args,
  ],
});
