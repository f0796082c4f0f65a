import type { EffectFile } from '../../../protocols/api/effects.ts';
import type { Connection } from '../../viewer/connection.ts';
import { builtInEffects } from './built-in/index.ts';
import type { Source } from './loader.ts';

export const builtInSources: readonly Source[] = Object.entries(builtInEffects).map(([id, effect]) => ({
  id,
  version: 'built-in',
  load: () => Promise.resolve(effect),
}));

/** The modules in the config folder. Each ticket is a new address, so the browser never answers from its module map. */
export async function userSources(connection: Connection): Promise<Source[]> {
  const files = await connection.call<EffectFile[]>('GET', 'effects');
  return files.map(({ id, version }) => ({
    id,
    version,
    load: async (): Promise<unknown> => import(/* @vite-ignore */ await connection.ticketUrl(`effects/${id}`)),
  }));
}
