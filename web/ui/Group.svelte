<!-- @component A card of `Row`s under a heading. -->
<script lang="ts">
  import type { Snippet } from 'svelte';

  const { title, note, children }: { title?: string; note?: string; children: Snippet } = $props();
</script>

<section>
  {#if title}<h3>{title}</h3>{/if}
  <div>{@render children()}</div>
  {#if note}<p class="muted">{note}</p>{/if}
</section>

<style>
  section {
    break-inside: avoid;
  }
  section:not(:last-child) {
    margin-bottom: 20px;
  }
  h3 {
    margin: 0 2px 8px;
    font-size: var(--text-body);
    font-weight: 600;
  }
  div {
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow-card);
  }
  p {
    margin: 8px 2px 0;
    font-size: var(--text-small);
  }
</style>
