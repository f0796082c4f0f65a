import type { Scope } from '../../../protocols/common/scope.ts';
import type { DesktopState } from '../../../protocols/desktop/state.ts';
import type { ViewId } from '../../../protocols/desktop/window.ts';
import { StackMode } from '../protocol/events.ts';
import type { Context } from './context.ts';

const everywhere = { x: 0, y: 0, width: 0x7fff, height: 0x7fff };

/** The X server gives the pointer to whatever is on top in its own stack, so that has to match what the user sees. */
export class Stacking {
  /** X11 windows that stand for the model's other windows, by their view. */
  readonly standIns = new Map<ViewId, number>();
  readonly #context: Context;
  /** Hidden windows stay mapped, to keep their pictures. They lie under this one, out of the pointer's reach. */
  readonly #floor: number;
  #order: readonly number[] = [];

  constructor(context: Context, scope: Scope) {
    const { x } = context;
    this.#context = context;
    this.#floor = x.createInputWindow(everywhere);
    x.map(this.#floor);
    scope.own(() => x.destroyWindow(this.#floor));
  }

  /** Runs `act` while the pointer can reach no window. */
  shielded(act: () => void): void {
    const { x, desktop } = this.#context;
    x.configure(this.#floor, { stackMode: StackMode.above });
    act();
    this.#order = [];
    this.follow(desktop.state);
  }

  /** Builds the stack from the bottom, which leaves override-redirect windows on top. */
  follow({ windows }: DesktopState): void {
    const { x, clients } = this.#context;
    const those = (shown: boolean): number[] =>
      windows
        .filter(({ visible, shaded }) => (visible && !shaded) === shown)
        .flatMap(({ id }) => clients.byView.get(id)?.frame.xid ?? this.standIns.get(id) ?? []);
    const order = [...those(false), this.#floor, ...those(true)];
    const firstChange = order.findIndex((window, index) => window !== this.#order[index]);
    this.#order = order;
    if (firstChange < 0) return;
    for (const [index, window] of order.entries()) {
      const sibling = order[index - 1];
      if (index >= firstChange)
        x.configure(window, { sibling, stackMode: sibling ? StackMode.above : StackMode.below });
    }
  }
}
