import { readFile, stat } from 'node:fs/promises';
import { isAbsolute } from 'node:path';
import type { ConfigStore } from '../../config/store.ts';
import type { Catalog } from './catalog.ts';
import { IconThemes } from './icon-themes.ts';

export interface Image {
  readonly type: string;
  readonly bytes: Buffer;
}

const maxImageBytes = 4 * 1024 * 1024;

/** The specification lets a look-up be this far behind the disk. */
const themesGoodForMs = 5000;

const signatures: Record<string, RegExp> = {
  'image/png': /^\x89PNG/,
  'image/jpeg': /^\xff\xd8\xff/,
  'image/webp': /^RIFF....WEBP/s,
  'image/svg+xml': /<svg[\s>]/,
};

/** Undefined unless the file is a picture that a browser shows: an application can name any file as its icon. */
export async function readImage(path: string): Promise<Image | undefined> {
  const stats = await stat(path).catch(() => undefined);
  const bytes = stats?.isFile() && stats.size <= maxImageBytes && (await readFile(path).catch(() => undefined));
  if (!bytes) return undefined;
  const head = bytes.toString('latin1', 0, 4096);
  const type = Object.entries(signatures).find(([, signature]) => signature.test(head))?.[0];
  return type === undefined ? undefined : { type, bytes };
}

interface Needs {
  readonly catalog: Catalog;
  readonly config: ConfigStore;
  readonly env: () => NodeJS.ProcessEnv;
}

export class Icons {
  readonly #needs: Needs;
  #cache: { themes: IconThemes; until: number } | undefined;

  constructor(needs: Needs) {
    this.#needs = needs;
  }

  /** `name` is that of a themed icon, or a window's application id. */
  async find(name: string, size: number): Promise<Image | undefined> {
    const path =
      this.#themed(name, size) ??
      (await this.#ofApplication(name, size)) ??
      this.#themed(name.toLowerCase(), size) ??
      // Newer versions of Adwaita have many of the standard names in this form only.
      this.#themed(`${name}-symbolic`, size);
    return path === undefined ? undefined : readImage(path);
  }

  async #ofApplication(appId: string, size: number): Promise<string | undefined> {
    const icon = (await this.#needs.catalog.forAppId(appId))?.keys.text('Icon');
    if (!icon) return undefined;
    return isAbsolute(icon) ? icon : this.#themed(icon, size);
  }

  #themed(name: string, size: number): string | undefined {
    const now = performance.now();
    if (!this.#cache || now > this.#cache.until)
      this.#cache = { themes: new IconThemes(this.#needs.env()), until: now + themesGoodForMs };
    return this.#cache.themes.find(name, size, this.#needs.config.current.apps.iconTheme);
  }
}
