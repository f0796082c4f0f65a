import { Scope } from '../../protocols/common/scope.ts';
import { silentLog } from '../base/log.ts';
import type { Paths } from '../base/paths.ts';
import { ConfigStore } from '../config/store.ts';

/** Throws what a desktop would say of its config at the start. Gives the path of the file. */
export async function checkConfig(given: string | undefined, paths: Paths): Promise<string> {
  const file = given ?? paths.configFile;
  const scope = new Scope();
  await ConfigStore.open({ file, required: given !== undefined, scope, log: silentLog }).finally(() => scope.close());
  return file;
}
