import { execFile } from 'node:child_process';
import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Paths } from '../base/paths.ts';
import type { EnvironmentChanges } from './environment.ts';

/** The applications' home: the user's own, until a kiosk asks for an empty one. The user's own is never emptied. */
export class Home {
  readonly #paths: Paths;
  #visitor: string | null = null;

  constructor(paths: Paths) {
    this.#paths = paths;
  }

  get downloads(): string {
    return this.#visitor ? join(this.#visitor, 'Downloads') : this.#paths.downloads;
  }

  get environment(): EnvironmentChanges {
    if (!this.#visitor) return { HOME: this.#paths.home };
    const elsewhere = { XDG_CONFIG_HOME: null, XDG_DATA_HOME: null, XDG_STATE_HOME: null, XDG_CACHE_HOME: null };
    return { HOME: this.#visitor, ...elsewhere };
  }

  async renew(): Promise<void> {
    const visitor = (this.#visitor = join(this.#paths.state, 'visitor'));
    const remove = (): Promise<void> => rm(visitor, { recursive: true, force: true, maxRetries: 3 });
    // A folder that a visitor made read-only must not outlast them.
    await remove().catch(() => promisify(execFile)('chmod', ['-R', 'u+rwx', visitor]).then(remove));
    await mkdir(this.downloads, { recursive: true, mode: 0o700 });
  }
}
