<script lang="ts">
  import { over } from '../../viewer/framing.ts';
  import { snapRect } from '../../viewer/snapping.ts';
  import { getShell } from '../shell.svelte.ts';
  import Stage from './Stage.svelte';
  import Window from './Window.svelte';

  const shell = getShell();

  const windows = $derived(shell.state.windows);
  const depths = $derived(new Map(windows.map(({ id }, index) => [id, 2 * index + 1])));
  // Stacked by z-index, in an order that never changes: an element that moves in the document loses its pointer capture.
  const byAge = $derived(windows.toSorted((a, b) => a.id - b.id));
  const dragged = $derived(shell.state.interaction?.id);
  const snap = $derived(shell.drag().snap);
</script>

<Stage>
  {#each byAge as window (window.id)}
    <Window {window} depth={depths.get(window.id) ?? 0} />
  {/each}
  {#if snap && dragged}
    <div
      class="snap-preview"
      style={over(snapRect(snap, shell.screen.output.workArea))}
      style:z-index={(depths.get(dragged) ?? 1) - 1}
    ></div>
  {/if}
</Stage>

<style>
  div {
    position: absolute;
    border: 2px solid #ffffffb0;
    border-radius: var(--radius-large);
    background: color-mix(in srgb, var(--accent) 35%, #ffffff30);
  }
</style>
