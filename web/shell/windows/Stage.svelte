<!-- @component A layer of the page in which children are placed in desktop coordinates. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import { getShell } from '../shell.svelte.ts';

  const { children }: { children: Snippet } = $props();
  const { screen } = getShell();
  const { zoom, origin } = $derived(screen.framing);
</script>

<div style:left="{origin.x}px" style:top="{origin.y}px" style:scale={zoom === 1 ? undefined : zoom}>
  {@render children()}
</div>

<style>
  div {
    position: absolute;
    isolation: isolate;
    pointer-events: none;
  }
</style>
