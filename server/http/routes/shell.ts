import { readFile, readdir, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { Type } from '@sinclair/typebox';
import { Value } from '@sinclair/typebox/value';
import { EffectFile } from '../../../protocols/api/effects.ts';
import { WaypaneError, errnoOf } from '../../../protocols/common/errors.ts';
import { EffectId, maxEffects } from '../../../protocols/config/shell.ts';
import type { Paths } from '../../base/paths.ts';
import type { ConfigStore } from '../../config/store.ts';
import type { Api } from '../route.ts';

const megabyte = 2 ** 20;

/** Told by their first bytes, so that the setting cannot make the server hand out any other kind of file. */
const pictureTypes = {
  'image/png': /^\x89PNG\r\n/,
  'image/jpeg': /^\xff\xd8\xff/,
  'image/webp': /^RIFF.{4}WEBP/s,
};

async function readBounded(path: string, what: string, megabytes: number): Promise<Buffer> {
  try {
    const stats = await stat(path);
    if (stats.isFile() && stats.size <= megabytes * megabyte) return await readFile(path);
  } catch (cause) {
    throw new WaypaneError('not-found', `${what} cannot be read (${errnoOf(cause)}).`, { cause });
  }
  throw new WaypaneError('too-large', `${what} must be a file of at most ${megabytes} MB.`);
}

async function listEffects(folder: string): Promise<EffectFile[]> {
  const names = await readdir(folder).catch(() => []);
  const ids = names.flatMap((name) => /^(.+)\.js$/.exec(name)?.[1] ?? []).filter((id) => Value.Check(EffectId, id));
  const files = ids
    .sort()
    .slice(0, maxEffects)
    .map(async (id) => {
      const stats = await stat(join(folder, `${id}.js`)).catch(() => undefined);
      return stats?.isFile() ? [{ id, version: `${stats.mtimeMs}-${stats.size}` }] : [];
    });
  return (await Promise.all(files)).flat();
}

/** The user's own files that the desktop page draws with. */
export function shellRoutes(api: Api, { paths, config }: { paths: Paths; config: ConfigStore }): void {
  const folder = join(paths.config, 'effects');

  api.get(
    '/effects',
    {
      config: { needs: 'view-desktop' },
      schema: { summary: 'List the effects in the config folder', response: { 200: Type.Array(EffectFile) } },
    },
    () => listEffects(folder),
  );

  api.get(
    '/effects/:id',
    {
      config: { needs: 'view-desktop' },
      schema: {
        summary: 'Get the module of an effect',
        params: Type.Object({ id: EffectId }),
        produces: ['text/javascript'],
      },
    },
    async ({ params: { id } }, reply) => {
      const module = await readBounded(join(folder, `${id}.js`), `The effect ${id}`, 1);
      return reply.type('text/javascript; charset=utf-8').send(module);
    },
  );

  api.get(
    '/wallpaper',
    {
      config: { needs: 'view-desktop' },
      schema: { summary: 'Get the picture that appearance.wallpaper names', produces: Object.keys(pictureTypes) },
    },
    async (_request, reply) => {
      const { wallpaper } = config.current.appearance;
      if (!wallpaper.startsWith('/')) throw new WaypaneError('not-found', 'The wallpaper is a built-in one.');
      const picture = await readBounded(wallpaper, `The wallpaper ${wallpaper}`, 32);
      const start = picture.toString('latin1', 0, 12);
      const type = Object.entries(pictureTypes).find(([, signature]) => signature.test(start))?.[0];
      if (!type) throw new WaypaneError('invalid', `The wallpaper ${wallpaper} is not a PNG, JPEG or WebP picture.`);
      return reply.type(type).send(picture);
    },
  );
}
