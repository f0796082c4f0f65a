import type { Scope } from '../../protocols/common/scope.ts';
import type { PowerMode } from '../../protocols/desktop/output.ts';
import { ConfigStore } from '../config/store.ts';
import type { Desktop } from '../desktop/desktop.ts';
import { Idle, type IdleTimeout } from './idle.ts';

const stages = ['standby', 'suspend', 'off'] as const;
const depthOf = (mode: PowerMode): number => ['on', ...stages].indexOf(mode);

interface Needs {
  readonly desktop: Desktop;
  readonly config?: ConfigStore;
  readonly input: { on(name: 'activity', listener: () => void): () => void };
  readonly scope: Scope;
}

/** Follows the user's activity, and powers the outputs down stage by stage as the config says. Input wakes them. */
export function startIdle({ desktop, config = new ConfigStore(), input, scope }: Needs): Idle {
  const idle = new Idle();
  let timeouts: IdleTimeout[] = [];

  function enter(mode: PowerMode): void {
    for (const { name, power } of desktop.state.outputs) {
      if (depthOf(power) < depthOf(mode)) desktop.run({ type: 'set-power', output: name, mode });
    }
  }

  function stop(): void {
    for (const timeout of timeouts) timeout.close();
  }

  function start(): void {
    stop();
    const seconds = config.current.idle;
    timeouts = stages
      .filter((stage) => seconds[stage] > 0)
      .map((stage) => idle.after(seconds[stage] * 1000, { idle: () => enter(stage) }));
  }

  start();
  scope.own(stop);
  scope.own(input.on('activity', () => idle.activity()));
  scope.own(config.on('change', (now, before) => now.idle !== before.idle && start()));
  scope.own(
    desktop.on('change', ({ outputs }, before) => {
      if (outputs === before.outputs) return;
      // An output that is turned on by a command, with no input, gets its full time too.
      const wasOn = (name: string): boolean => before.outputs.some((it) => it.name === name && it.power === 'on');
      if (outputs.some(({ name, power }) => power === 'on' && !wasOn(name))) start();
    }),
  );
  return idle;
}
