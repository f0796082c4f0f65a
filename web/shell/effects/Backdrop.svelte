<!-- @component The layer behind a window or a popup, into which effects draw. -->
<script lang="ts">
  import { getShell } from '../shell.svelte.ts';
  import { steady } from '../steady.ts';
  import type { View } from './api.ts';

  const props: { view: View } = $props();
  const { effects } = getShell();

  // Dragging a window must not decorate it again and again.
  const keep = steady<View>();
  const view = $derived(keep(props.view));
</script>

<div {@attach (element) => effects().decorate({ element, view })}></div>

<style>
  div {
    position: absolute;
    inset: 0;
    border-radius: inherit;
  }
</style>
