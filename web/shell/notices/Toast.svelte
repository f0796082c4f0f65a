<!-- @component A card in the corner of the screen that can be dismissed. -->
<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Snippet } from 'svelte';
  import Button from '../../ui/Button.svelte';

  interface Props {
    urgent?: boolean;
    dismissLabel?: string;
    ondismiss?: () => void;
    icon: Snippet;
    children: Snippet;
  }

  const { urgent = false, dismissLabel = 'Dismiss', ondismiss, icon, children }: Props = $props();
</script>

<div class="toast" class:urgent role={urgent ? 'alert' : 'status'}>
  <div class="icon">{@render icon()}</div>
  <div class="body">{@render children()}</div>
  {#if ondismiss}<Button variant="flat" icon={X} label={dismissLabel} onclick={ondismiss} />{/if}
</div>

<style>
  .toast {
    --control-height: 30px;
    position: relative;
    display: flex;
    flex: none;
    gap: 12px;
    padding: 10px 10px 10px 14px;
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow-raised);
    pointer-events: auto;
    animation: arrive calc(2 * var(--quick)) var(--ease);
  }
  .icon {
    display: grid;
    align-self: start;
    place-items: center;
    min-height: 30px;
    color: var(--accent-text);
  }
  .urgent .icon {
    color: var(--danger-text);
  }
  .body {
    display: grid;
    flex: 1;
    grid-template-columns: minmax(0, 1fr);
    gap: 8px;
    align-content: center;
    padding: 4px 0;
    overflow-wrap: anywhere;
  }
  .toast > :global(button) {
    position: relative;
  }
  @keyframes arrive {
    from {
      opacity: 0;
      translate: 0 10px;
    }
  }
</style>
