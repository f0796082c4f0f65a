<script lang="ts">
  import type { Snippet } from 'svelte';

  interface Props {
    title: string;
    summary: string;
    /** Controls beside the title. */
    tools?: Snippet;
    children: Snippet;
  }

  const { title, summary, tools, children }: Props = $props();
</script>

<svelte:head><title>{title} · waypane admin</title></svelte:head>

<div class="heading">
  <div>
    <h1>{title}</h1>
    <p class="muted">{summary}</p>
  </div>
  {#if tools}<div class="inline tools">{@render tools()}</div>{/if}
</div>
{@render children()}

<style>
  .heading {
    display: flex;
    flex-wrap: wrap;
    align-items: end;
    justify-content: space-between;
    gap: 12px 24px;
  }
  h1 {
    font-size: var(--text-display);
    font-weight: 650;
  }
  .tools {
    flex-wrap: wrap;
  }
</style>
