import { devicePixelRatio } from 'svelte/reactivity/window';
import { type Point, type Size, containsPoint, grow } from '../../protocols/common/geometry.ts';
import type { Output } from '../../protocols/desktop/output.ts';
import { type Framing, frame, toDesktop } from '../viewer/framing.ts';
import type { Shell } from './shell.svelte.ts';
import { steady } from './steady.ts';

const wanted = new URLSearchParams(location.search).get('output');

/** Which part of the desktop this page shows, and where. */
export class Screen {
  /** The output that the address asks for; null for the primary one. */
  readonly wanted = wanted;
  /** The page, in CSS pixels. */
  size = $state.raw<Size>({ width: innerWidth, height: innerHeight });
  /** In desktop coordinates; null while it is elsewhere. */
  pointer = $state.raw<Point | null>(null);

  readonly output: Output;
  /** The output in the address is unknown or disabled. */
  readonly missing: boolean;
  /** The one window that the link is for. */
  readonly only: number | undefined;
  /** Windows and nothing else: for a kiosk, the lock and a link to one window. */
  readonly bare: boolean;
  /** Zero where this page shows no panel. */
  readonly panelHeight: number;
  readonly framing: Framing;

  constructor(shell: Shell) {
    const named = $derived(shell.state.outputs.find(({ name, enabled }) => enabled && name === this.wanted));
    this.output = $derived(named ?? (shell.state.outputs.find(({ primary }) => primary) as Output));
    this.missing = $derived(this.wanted !== null && !named);
    this.only = $derived(shell.link().identity?.grant.window);
    this.bare = $derived(shell.state.kiosk || shell.state.locked || this.only !== undefined);

    const covered = $derived(
      shell.state.windows.some(
        ({ layer, visible, output }) => layer === 'fullscreen' && visible && output === this.output.name,
      ),
    );
    this.panelHeight = $derived(this.bare || covered || !this.output.primary ? 0 : shell.state.panelHeight);

    // The panel keeps its size when the rest is scaled to fit, so that a phone can work a large desktop.
    const abovePanel = <Area extends Size>(area: Area): Area => ({
      ...area,
      height: Math.max(1, area.height - this.panelHeight),
    });
    // A shared window's dialogs do not count: dragging one must not move the ground under the pointer.
    const shared = $derived(shell.window(this.only ?? null));
    const region = $derived(shared ? grow(shared, shared.frame) : abovePanel(this.output));
    const keep = steady<Framing>();
    this.framing = $derived(keep(frame(region, abovePanel(this.size), devicePixelRatio.current ?? 1)));
  }

  pointAt({ clientX: x, clientY: y }: PointerEvent): void {
    const point = toDesktop(this.framing, { x, y });
    this.pointer = containsPoint(this.output, point) ? point : null;
  }
}
