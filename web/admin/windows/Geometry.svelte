<script lang="ts">
  import { untrack } from 'svelte';
  import { rectOf, sameSize } from '../../../protocols/common/geometry.ts';
  import type { Window } from '../../../protocols/desktop/window.ts';
  import Button from '../../ui/Button.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import { getAdmin } from '../admin.svelte.ts';

  const { window, onclose }: { window: Window; onclose: () => void } = $props();
  const admin = getAdmin();
  const form = $props.id();
  const rect = $state({ ...untrack(() => rectOf(window)) });

  async function onsubmit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    const { id } = window;
    const { x, y, width, height } = rect;
    const resizes = !sameSize(rect, window);
    onclose();
    if (resizes && (await admin.call('POST', 'commands', { type: 'resize', id, width, height })) === undefined) return;
    await admin.call('POST', 'commands', { type: 'move', id, x, y });
  }
</script>

<Dialog title="Move and resize" width={360} {onclose}>
  <form id={form} class="fields" {onsubmit}>
    <label>Left <input type="number" required bind:value={rect.x} /></label>
    <label>Top <input type="number" required bind:value={rect.y} /></label>
    <label>Width <input type="number" required min="1" disabled={!window.can.resize} bind:value={rect.width} /></label>
    <label>
      Height <input type="number" required min="1" disabled={!window.can.resize} bind:value={rect.height} />
    </label>
  </form>
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="primary" type="submit" {form}>Apply</Button>
  {/snippet}
</Dialog>
