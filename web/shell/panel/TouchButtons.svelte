<!-- @component What a device without keys cannot do without while there is no panel: typing, and leaving full screen. -->
<script lang="ts">
  import Keyboard from '@lucide/svelte/icons/keyboard';
  import Menu from '@lucide/svelte/icons/menu';
  import Button from '../../ui/Button.svelte';
  import { anchorOf } from '../../ui/placement.ts';
  import { getShell } from '../shell.svelte.ts';

  const shell = getShell();
  const active = $derived(shell.state.active);
</script>

{#if shell.can('input')}
  <div>
    <Button variant="flat" icon={Keyboard} label="On-screen keyboard" onclick={() => shell.input().toggleKeyboard()} />
    {#if active !== null && shell.can('manage')}
      <Button
        variant="flat"
        icon={Menu}
        label="Window menu"
        onclick={(event) => shell.openWindowMenu(active, anchorOf(event))}
      />
    {/if}
  </div>
{/if}

<style>
  div {
    position: absolute;
    right: 8px;
    bottom: 8px;
    display: flex;
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow-raised);
  }
</style>
