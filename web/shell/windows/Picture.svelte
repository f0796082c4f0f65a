<!-- @component What a client drew for a window or a popup, laid over the content rectangle of its parent element. -->
<script lang="ts">
  import type { Rect } from '../../../protocols/common/geometry.ts';
  import type { ViewId } from '../../../protocols/desktop/window.ts';
  import { over, snap } from '../../viewer/framing.ts';
  import { getShell } from '../shell.svelte.ts';

  const props: { id: ViewId; rect: Rect; takesInput?: boolean } = $props();
  const shell = getShell();
  const { streams, screen } = shell;
  const input = shell.input();

  // Derived, so that the stream is not shown anew whenever something else about the window changes.
  const id = $derived(props.id);
  const takesInput = $derived(props.takesInput ?? true);
</script>

<div
  class:takes-input={takesInput}
  style={over(snap(props.rect, screen.framing.ratio))}
  {@attach (element) => streams.show(id, element, 'full')}
  {@attach takesInput && ((element) => input.attach(id, element))}
></div>

<style>
  div {
    position: absolute;
  }
  .takes-input {
    pointer-events: auto;
  }
</style>
