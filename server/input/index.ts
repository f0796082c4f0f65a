import type { Scope } from '../../protocols/common/scope.ts';
import { ConfigStore } from '../config/store.ts';
import type { Desktop } from '../desktop/desktop.ts';
import { Input } from './input.ts';
import { Settings } from './settings.ts';

export type { Device } from './device.ts';
export type { Input };

export interface InputOptions {
  desktop: Desktop;
  config?: ConfigStore;
  scope?: Scope;
}

export function startInput({ desktop, config = new ConfigStore(), scope }: InputOptions): Input {
  const settings = new Settings(config.current);
  const input = new Input(desktop, settings);
  input.own(config.on('change', (current) => settings.update(current)));
  scope?.own(() => input.close());
  return input;
}
