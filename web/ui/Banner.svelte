<!-- @component One quiet line at the top of the page, about a state that lasts. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  const { children }: { children: Snippet } = $props();
</script>

<div role="status">{@render children()}</div>

<style>
  div {
    --control-height: 28px;
    --radius: 14px;
    position: fixed;
    inset: 12px 12px auto;
    z-index: 1;
    display: flex;
    gap: 10px;
    align-items: center;
    width: fit-content;
    min-height: 40px;
    margin: auto;
    padding: 6px 16px;
    border-radius: 20px;
    background: var(--surface);
    box-shadow: var(--shadow-raised);
  }
  div > :global(button:last-child) {
    margin-right: -10px;
  }
</style>
