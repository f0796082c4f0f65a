import { WaypaneError } from '../../protocols/common/errors.ts';
import type { Launch } from '../../protocols/desktop/state.ts';
import { type Handlers, type Managed, type Model, assign } from './model.ts';

const maxLaunches = 256;

/** The launch that a new window answers: by its token, else by its process, else by its application id. */
export function launchOf(model: Model, window: Managed, startupId?: string, alias = ''): Launch | undefined {
  const launches = [...model.launches.values()];
  const names = [window.appId.toLowerCase(), alias.toLowerCase()];
  return (
    launches.find(({ id }) => id === startupId) ??
    launches.find(({ pid }) => pid !== null && pid === window.pid) ??
    launches.find(({ appIds }) => appIds.some((it) => it !== '' && names.includes(it.toLowerCase())))
  );
}

export function finishLaunch(model: Model, launch: Launch, window: Managed): void {
  model.launches.delete(launch.id);
  model.signals.push({ name: 'launched', id: window.id, launch });
}

export const launchHandlers = {
  'set-launch'(model, { launch }) {
    const known = model.launches.get(launch.id);
    if (!known && model.launches.size >= maxLaunches)
      throw new WaypaneError('too-many', `${maxLaunches} applications are starting already. Wait for them first.`);
    const fresh = { id: launch.id, name: '', icon: null, appIds: [], pid: null, workspace: model.workspaces.current };
    model.launches.set(launch.id, assign<Launch>({ ...(known ?? fresh) }, launch));
  },

  'end-launch'(model, { id }) {
    model.launches.delete(id);
  },
} satisfies Partial<Handlers>;
