<!-- @component A client's menu, tooltip or drag icon. -->
<script lang="ts">
  import { translate } from '../../../protocols/common/geometry.ts';
  import type { Popup } from '../../../protocols/desktop/window.ts';
  import { over, snap } from '../../viewer/framing.ts';
  import Backdrop from '../effects/Backdrop.svelte';
  import { viewOfPopup } from '../effects/view.ts';
  import { getShell } from '../shell.svelte.ts';
  import Picture from './Picture.svelte';

  const { popup, depth }: { popup: Popup; depth: number } = $props();
  const shell = getShell();

  const origin = $derived.by(() => {
    if (popup.kind === 'drag-icon') return shell.screen.pointer;
    if (popup.owner === null) return { x: 0, y: 0 };
    const owner = shell.window(popup.owner);
    return owner?.visible ? owner : null;
  });
</script>

{#if origin}
  <div
    data-popup-id={popup.id}
    style={over(snap(translate(popup, origin), shell.screen.framing.ratio))}
    style:z-index={depth}
  >
    <Backdrop view={viewOfPopup(popup)} />
    <Picture id={popup.id} rect={popup.picture} takesInput={popup.kind === 'popup'} />
  </div>
{/if}

<style>
  div {
    position: absolute;
  }
</style>
