<!-- @component One setting or fact: what it is, and its control. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  const { title, hint, children }: { title: string; hint?: string; children?: Snippet } = $props();
</script>

<div class="row">
  <div class="text">
    {title}
    {#if hint}<p class="muted">{hint}</p>{/if}
  </div>
  {@render children?.()}
</div>

<style>
  .row {
    display: flex;
    flex-wrap: wrap;
    gap: 8px 12px;
    align-items: center;
    min-height: var(--row-height, 52px);
    padding: 8px 14px;
  }
  .row:not(:first-child) {
    border-top: 1px solid var(--line);
  }
  .text {
    flex: 1 1 120px;
    overflow-wrap: anywhere;
  }
  p {
    font-size: var(--text-small);
  }
</style>
