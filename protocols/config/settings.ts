import type { Config } from './index.ts';
import { inputConfig } from './input.ts';
import { shellConfig } from './shell.ts';
import { streamConfig } from './stream.ts';

const sections = { ...shellConfig, ...inputConfig, ...streamConfig };

/** The part of the config that every page is told, and that the settings dialog may change. */
export type Settings = Pick<Config, keyof typeof sections>;

export const settingsKeys = Object.keys(sections) as (keyof Settings)[];

/** A JSON merge patch: objects merge, arrays replace, and null puts a key back to its default. */
export type Changes<Value> = Value extends readonly unknown[]
  ? Value
  : Value extends object
    ? { [Key in keyof Value]?: Changes<Value[Key]> | null }
    : Value;

/** The body of `PATCH /api/v1/settings`. */
export type SettingsChanges = Changes<Settings & Pick<Config, 'workspaces'>>;
