<!-- @component The enabled outputs to scale. Dragging one, or the arrow keys, move it along the others. -->
<script lang="ts">
  import { type Point, type Rect, boundsOf, centerOf, translate } from '../../../protocols/common/geometry.ts';
  import { type Draft, extentOf } from './draft.ts';
  import { snap } from './snap.ts';

  interface Props {
    drafts: readonly Draft[];
    selected: string;
    onselect: (name: string) => void;
    onmove: (name: string, to: Point) => void;
  }

  const { drafts, selected, onselect, onmove }: Props = $props();

  const snapPixels = 10;
  const keyStep = 20;
  const arrows: Record<string, Point> = {
    ArrowLeft: { x: -1, y: 0 },
    ArrowRight: { x: 1, y: 0 },
    ArrowUp: { x: 0, y: -1 },
    ArrowDown: { x: 0, y: 1 },
  };

  let width = $state(0);
  let height = $state(0);
  /** The view holds still during a drag, or the output would run from the pointer. */
  let drag = $state.raw<{ from: Point; rect: Rect; bounds: Rect }>();

  const shown = $derived(drafts.filter((it) => it.enabled));
  const bounds = $derived(drag?.bounds ?? boundsOf(shown.map(extentOf)));
  const zoom = $derived(Math.min((0.7 * width) / bounds.width, (0.55 * height) / bounds.height));

  function move({ name }: Draft, rect: Rect, reach: number): void {
    const others = shown.filter((it) => it.name !== name).map(extentOf);
    onmove(name, snap({ ...rect, x: Math.round(rect.x), y: Math.round(rect.y) }, others, reach));
  }

  function grab(event: PointerEvent & { currentTarget: Element }, draft: Draft): void {
    onselect(draft.name);
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    drag = { from: { x: event.clientX, y: event.clientY }, rect: extentOf(draft), bounds };
  }

  function follow({ clientX, clientY }: PointerEvent, draft: Draft): void {
    if (!drag) return;
    const [x, y] = [clientX - drag.from.x, clientY - drag.from.y];
    if (Math.hypot(x, y) > 3) move(draft, translate(drag.rect, { x: x / zoom, y: y / zoom }), snapPixels / zoom);
  }

  function nudge(event: KeyboardEvent, draft: Draft): void {
    const arrow = arrows[event.key];
    if (!arrow) return;
    event.preventDefault();
    move(draft, translate(extentOf(draft), { x: arrow.x * keyStep, y: arrow.y * keyStep }), keyStep / 2);
  }
</script>

<div class="card board" role="group" aria-label="Arrangement" bind:clientWidth={width} bind:clientHeight={height}>
  {#each shown as draft (draft.name)}
    {@const rect = extentOf(draft)}
    <button
      aria-pressed={draft.name === selected}
      class:primary={draft.primary}
      style:left="{width / 2 + (rect.x - centerOf(bounds).x) * zoom}px"
      style:top="{height / 2 + (rect.y - centerOf(bounds).y) * zoom}px"
      style:width="{rect.width * zoom}px"
      style:height="{rect.height * zoom}px"
      onclick={() => onselect(draft.name)}
      onpointerdown={(event) => grab(event, draft)}
      onpointermove={(event) => follow(event, draft)}
      onlostpointercapture={() => (drag = undefined)}
      onkeydown={(event) => nudge(event, draft)}
    >
      <strong class="truncate">{draft.name}</strong>
      <span class="small truncate">{rect.width}×{rect.height}</span>
    </button>
  {/each}
  <p class="muted small">
    {shown.length > 1 ? 'Drag an output to arrange it.' : 'Add an output to use a second monitor.'}
  </p>
</div>

<style>
  .board {
    position: relative;
    height: clamp(240px, 52dvh, 560px);
    overflow: hidden;
    background: radial-gradient(var(--line) 1px, transparent 1px) center / 20px 20px var(--surface);
  }
  button {
    position: absolute;
    display: grid;
    place-content: center;
    overflow: hidden;
    border-radius: var(--radius-small);
    background: var(--chrome);
    box-shadow: inset 0 0 0 1px var(--fill-strong);
    cursor: grab;
    touch-action: none;
    user-select: none;
  }
  button:active {
    cursor: grabbing;
  }
  button:focus-visible {
    z-index: 1;
    outline-offset: 2px;
  }
  [aria-pressed='true'] {
    background: var(--accent);
    color: var(--on-accent);
  }
  /* The panel, which the primary output has. */
  .primary::after {
    position: absolute;
    inset: auto 0 0;
    height: 6%;
    background: #0004;
    content: '';
  }
  p {
    position: absolute;
    bottom: 12px;
    left: 16px;
  }
</style>
