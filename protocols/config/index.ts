import { type Static, Type } from '@sinclair/typebox';
import { Strict } from '../common/schema.ts';
import { appsConfig } from './apps.ts';
import { desktopConfig } from './desktop.ts';
import { idleConfig } from './idle.ts';
import { inputConfig } from './input.ts';
import { networkConfig } from './network.ts';
import { shellConfig } from './shell.ts';
import { streamConfig } from './stream.ts';

export const configVersion = 1;

/** The config file, with every default filled in. */
export const Config = Strict({
  $schema: Type.Optional(Type.String()),
  version: Type.Literal(configVersion, { default: configVersion, description: 'The format of this file.' }),
  ...desktopConfig,
  ...shellConfig,
  ...inputConfig,
  ...streamConfig,
  ...idleConfig,
  ...appsConfig,
  ...networkConfig,
});
export type Config = Static<typeof Config>;
