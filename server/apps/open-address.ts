import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Scope } from '../../protocols/common/scope.ts';
import type { Paths } from '../base/paths.ts';
import { openFifo } from './process/fifo.ts';

/** A write to a pipe stays in one piece up to this size. */
const maxAddressLength = 4095;

const schemes = ['x-scheme-handler/http', 'x-scheme-handler/https'];

/**
 * Installs the browser of last resort, which hands addresses to `offer`. Its folders belong at the end of PATH and
 * XDG_DATA_DIRS, where xdg-open, GLib and KDE come to it only if the desktop has no browser of its own.
 */
export function catchAddresses({ paths, scope }: { paths: Paths; scope: Scope }, offer: (address: string) => void) {
  const [bin, data] = [join(paths.runtime, 'bin'), join(paths.runtime, 'share')];
  const fifo = join(paths.runtime, 'addresses.fifo');
  const script = `#!/bin/sh
case $1 in
  [Hh][Tt][Tt][Pp]://* | [Hh][Tt][Tt][Pp][Ss]://*) printf '%s\\0' "$1" >${fifo} ;;
  *) echo "Only web addresses can be opened. Install xdg-utils for the rest." >&2; exit 3 ;;
esac
`;
  // A runtime folder may be mounted noexec, so the entry names the shell.
  const entry = `[Desktop Entry]
Type=Application
Name=Your browser
NoDisplay=true
Exec=/bin/sh ${bin}/xdg-open %u
MimeType=${schemes.join(';')};
`;
  const cache = `[MIME Cache]\n${schemes.map((scheme) => `${scheme}=waypane-viewer.desktop;\n`).join('')}`;
  for (const folder of [bin, join(data, 'applications')]) mkdirSync(folder, { recursive: true, mode: 0o700 });
  writeFileSync(join(bin, 'xdg-open'), script, { mode: 0o700 });
  writeFileSync(join(data, 'applications/waypane-viewer.desktop'), entry);
  writeFileSync(join(data, 'applications/mimeinfo.cache'), cache);

  let pending = '';
  openFifo(fifo, scope)
    .setEncoding('utf8')
    .on('data', (text: string) => {
      const addresses = (pending + text).split('\0');
      pending = addresses.pop()?.slice(0, maxAddressLength + 1) ?? '';
      for (const address of addresses) {
        const url = address.length <= maxAddressLength ? URL.parse(address) : null;
        if (url?.protocol === 'http:' || url?.protocol === 'https:') offer(url.href);
      }
    });
  return { bin, data };
}
