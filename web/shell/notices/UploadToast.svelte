<script lang="ts">
  import CircleAlert from '@lucide/svelte/icons/circle-alert';
  import CircleCheck from '@lucide/svelte/icons/circle-check';
  import UploadIcon from '@lucide/svelte/icons/upload';
  import { formatBytes } from '../../ui/format.ts';
  import type { Upload } from '../../viewer/files.ts';
  import { getShell } from '../shell.svelte.ts';
  import Toast from './Toast.svelte';

  const { upload }: { upload: Upload } = $props();
  const { files } = getShell();

  const { id, name, size, sent, state, error } = $derived(upload);
  const over = $derived(state === 'done' || state === 'failed');

  $effect(() => {
    if (state !== 'done') return;
    const timer = setTimeout(() => files().cancel(id), 5000);
    return () => clearTimeout(timer);
  });
</script>

<Toast
  urgent={state === 'failed'}
  dismissLabel={over ? 'Dismiss' : `Cancel the upload of ${name}`}
  ondismiss={() => files().cancel(id)}
>
  {#snippet icon()}
    {#if state === 'failed'}<CircleAlert size={20} />{:else if over}<CircleCheck size={20} />{:else}<UploadIcon
        size={20}
      />{/if}
  {/snippet}
  <div>
    <p class="name truncate">{name}</p>
    <!-- A screen reader should hear the outcome, not every step. -->
    <p class="muted" aria-hidden={!over}>
      {#if state === 'failed'}{error}
      {:else if state === 'done'}Saved in the desktop’s download folder
      {:else if state === 'waiting'}Waiting…
      {:else}{formatBytes(sent)} of {formatBytes(size)}{/if}
    </p>
  </div>
  {#if !over}<progress aria-label="Upload of {name}" value={sent} max={size || 1}></progress>{/if}
</Toast>

<style>
  .name {
    font-weight: 600;
  }
  progress {
    width: 100%;
    height: 6px;
    overflow: hidden;
    border: 0;
    border-radius: 3px;
    background: var(--fill-hover);
    appearance: none;
  }
  progress::-webkit-progress-bar {
    background: none;
  }
  progress::-webkit-progress-value {
    background: var(--accent);
  }
  progress::-moz-progress-bar {
    background: var(--accent);
  }
</style>
