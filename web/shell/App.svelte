<script lang="ts">
  import { untrack } from 'svelte';
  import Gate from '../ui/Gate.svelte';
  import Desktop from './Desktop.svelte';
  import { type Shell, setShell } from './shell.svelte.ts';

  const props: { shell: Shell } = $props();
  const shell = setShell(untrack(() => props.shell));
</script>

<Gate connection={shell.connection} ready={shell.ready}><Desktop /></Gate>
