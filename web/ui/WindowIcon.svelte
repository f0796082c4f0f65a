<script lang="ts">
  import type { Window } from '../../protocols/desktop/window.ts';
  import type { Connection } from '../viewer/connection.ts';
  import AppIcon from './AppIcon.svelte';

  const { connection, window, size }: { connection: Connection; window: Window; size: number } = $props();

  // The last part of `org.gnome.TextEditor` is the name that people know.
  const name = $derived(
    window.appId
      .replace(/(\.(py|exe))?$/, '')
      .split('.')
      .at(-1) || window.title,
  );
</script>

<AppIcon {connection} icon={window.taskStyle.icon ?? window.icon ?? window.appId} {name} {size} />
