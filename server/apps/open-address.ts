import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Emitter } from '../../protocols/common/emitter.ts';
import { messageOf } from '../../protocols/common/errors.ts';
import type { Scope } from '../../protocols/common/scope.ts';
import type { Log } from '../base/log.ts';
import type { Paths } from '../base/paths.ts';
import type { Desktop } from '../desktop/desktop.ts';
import type { Catalog } from './entries/catalog.ts';
import type { Launcher } from './launcher.ts';
import { openFifo } from './process/fifo.ts';

interface Needs {
  readonly desktop: Desktop;
  readonly log: Log;
  readonly paths: Paths;
  readonly scope: Scope;
  readonly catalog: Catalog;
  readonly launcher: Launcher;
}

/** A write to a pipe stays in one piece up to this size. */
const maxAddressLength = 4095;

/** This also ends the circle where a browser's entry only runs xdg-open again. */
const maxAddresses = 10;
const perMs = 10_000;

const entryId = 'waypane-viewer';
const types = ['x-scheme-handler/http', 'x-scheme-handler/https'];

/** The browser of last resort, which offers web addresses to the viewers. */
export class AddressOpener extends Emitter<{ offer: [address: string] }> {
  /** For the end of PATH, in case xdg-utils is not installed. */
  readonly programs: string;
  /** For the end of XDG_DATA_DIRS, where xdg-open, GLib and KDE look last. */
  readonly data: string;
  readonly #needs: Needs;
  #recent: number[] = [];

  constructor(needs: Needs) {
    super();
    const { paths, scope, log } = (this.#needs = needs);
    this.programs = join(paths.runtime, 'bin');
    this.data = join(paths.runtime, 'share');
    const fifo = join(paths.runtime, 'addresses.fifo');
    install(this.programs, join(this.data, 'applications'), fifo);

    let pending = '';
    const pipe = openFifo(fifo, scope).setEncoding('utf8');
    pipe.on('data', (text: string) => {
      const addresses = (pending + text).split('\0');
      pending = addresses.pop()?.slice(0, maxAddressLength + 1) ?? '';
      for (const address of addresses) this.#open(address).catch((error: unknown) => log.warn(messageOf(error)));
    });
  }

  async #open(address: string): Promise<void> {
    const { desktop, catalog, launcher } = this.#needs;
    const url = address.length <= maxAddressLength ? URL.parse(address) : null;
    const type = `x-scheme-handler/${url?.protocol.slice(0, -1)}`;
    const now = performance.now();
    this.#recent = this.#recent.filter((at) => now - at < perMs);
    if (!url || !types.includes(type) || this.#recent.length >= maxAddresses) return;
    this.#recent.push(now);

    // Without desktop-file-utils there is no index of handlers, and then an installed browser is passed over for us.
    const browser = desktop.state.kiosk ? undefined : (await catalog.handling(type)).find(({ id }) => id !== entryId);
    if (browser) await launcher.open({ application: browser.id, files: [url.href] });
    else this.emit('offer', url.href);
  }
}

function install(programs: string, applications: string, fifo: string): void {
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
Exec=/bin/sh ${programs}/xdg-open %u
MimeType=${types.join(';')};
`;
  const index = `[MIME Cache]\n${types.map((type) => `${type}=${entryId}.desktop;\n`).join('')}`;
  for (const folder of [programs, applications]) mkdirSync(folder, { recursive: true, mode: 0o700 });
  writeFileSync(join(programs, 'xdg-open'), script, { mode: 0o700 });
  writeFileSync(join(applications, `${entryId}.desktop`), entry);
  writeFileSync(join(applications, 'mimeinfo.cache'), index);
}
