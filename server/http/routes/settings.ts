import { Type } from '@sinclair/typebox';
import { Strict } from '../../../protocols/common/schema.ts';
import type { Config } from '../../../protocols/config/index.ts';
import { type SettingsChanges, settingsKeys } from '../../../protocols/config/settings.ts';
import { configJsonSchema } from '../../config/json-schema.ts';
import type { ConfigStore } from '../../config/store.ts';
import type { Api } from '../route.ts';

// Not the rest of the config: policy, network and the kiosk are the operator's, and only the file sets them.
const keys = [...settingsKeys, 'workspaces'] as const;
const settingsOf = (config: Config): object => Object.fromEntries(keys.map((key) => [key, config[key]]));

/** The config's own schema judges the outcome, so this need only keep the other sections out. */
const Patch = Strict(Object.fromEntries(keys.map((key) => [key, Type.Optional(Type.Unknown())])), {
  description: 'A JSON merge patch: objects merge, lists replace, and null puts a key back to its default.',
});

export function settingsRoutes(api: Api, { config }: { config: ConfigStore }): void {
  api.get('/settings', { config: { needs: 'settings' }, schema: { summary: 'Get the settings' } }, () =>
    settingsOf(config.current),
  );

  api.patch(
    '/settings',
    { config: { needs: 'settings' }, schema: { summary: 'Change settings in the config file', body: Patch } },
    async (request) => settingsOf(await config.update(request.body as SettingsChanges)),
  );

  api.get(
    '/config.schema.json',
    { config: { needs: 'nothing' }, schema: { summary: 'Get the JSON schema of the config file' } },
    (_request, reply) => reply.type('application/schema+json').send(configJsonSchema()),
  );
}
