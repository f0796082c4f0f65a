<!-- @component What lies behind the windows: a built-in wallpaper, or the user's picture. -->
<script lang="ts">
  import { getShell } from './shell.svelte.ts';
  import Wallpaper from './Wallpaper.svelte';

  const shell = getShell();
  const wallpaper = $derived(shell.feed.settings?.appearance.wallpaper ?? 'plain');
  let picture = $state<string>();

  $effect(() => {
    if (!wallpaper.startsWith('/')) return;
    const loading = new AbortController();
    shell.connection
      .fetch('wallpaper', { signal: loading.signal })
      .then((response) => response.blob())
      .then((blob) => (picture = URL.createObjectURL(blob)))
      .catch((error: unknown) => loading.signal.aborted || shell.report(error));
    return () => {
      loading.abort();
      if (picture) URL.revokeObjectURL(picture);
      picture = undefined;
    };
  });
</script>

{#if picture}<img src={picture} alt="" draggable="false" />{:else}<Wallpaper name={wallpaper} />{/if}

<style>
  img {
    width: 100%;
    height: 100%;
    object-fit: cover;
    pointer-events: none;
  }
</style>
