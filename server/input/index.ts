import type { Scope } from '../../protocols/common/scope.ts';
import { type Log, silentLog } from '../base/log.ts';
import { ConfigStore } from '../config/store.ts';
import type { Desktop } from '../desktop/desktop.ts';
import { Input } from './input.ts';
import { Settings } from './settings.ts';

export type { Device } from './device.ts';
export type { Input };

export interface InputOptions {
  desktop: Desktop;
  config?: ConfigStore;
  log?: Log;
  scope?: Scope;
}

export function startInput({ desktop, config = new ConfigStore(), log = silentLog, scope }: InputOptions): Input {
  const settings = new Settings(config.current, (text) => log.warn(text));
  const input = new Input(desktop, settings);
  input.own(config.on('change', (current) => settings.update(current)));
  scope?.own(() => input.close());
  return input;
}
