<!-- @component Stands where content is missing: nothing yet, still loading (no icon), or failed. -->
<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Icon } from './icon.ts';
  import Spinner from './Spinner.svelte';

  interface Props {
    icon?: Icon;
    title: string;
    text?: string;
    /** The ways out. */
    children?: Snippet;
  }

  const { icon: Glyph, title, text, children }: Props = $props();
</script>

<div class="placeholder">
  <span class="badge muted">
    {#if Glyph}<Glyph size={26} strokeWidth={1.75} />{:else}<Spinner size={26} />{/if}
  </span>
  <div role="status">
    <h2>{title}</h2>
    {#if text}<p class="muted">{text}</p>{/if}
  </div>
  {#if children}<div class="actions">{@render children()}</div>{/if}
</div>

<style>
  .placeholder {
    display: grid;
    gap: 14px;
    justify-items: center;
    max-width: 420px;
    margin: auto;
    padding: 28px 24px;
    text-align: center;
    overflow-wrap: anywhere;
  }
  .badge {
    display: grid;
    place-items: center;
    width: 56px;
    height: 56px;
    border-radius: 50%;
    background: var(--fill);
  }
  h2 {
    font-size: var(--text-title);
    font-weight: 600;
  }
  p {
    margin-top: 4px;
    white-space: pre-line;
  }
  .actions {
    display: flex;
    flex-wrap: wrap;
    gap: 8px;
    justify-content: center;
  }
</style>
