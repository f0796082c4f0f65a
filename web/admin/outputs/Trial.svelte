<!-- @component Asks whether to keep a change of outputs. The server takes it back by itself if nobody answers. -->
<script lang="ts">
  import Button from '../../ui/Button.svelte';
  import Dialog from '../../ui/Dialog.svelte';

  const { secondsLeft, onanswer }: { secondsLeft: number; onanswer: (answer: 'confirm' | 'revert') => void } = $props();
</script>

<Dialog title="Keep these outputs?" width={400} onclose={() => onanswer('revert')}>
  <p role="timer">The earlier ones come back in {Math.ceil(secondsLeft)} s.</p>
  {#snippet actions()}
    <Button onclick={() => onanswer('revert')}>Revert</Button>
    <Button variant="primary" onclick={() => onanswer('confirm')}>Keep</Button>
  {/snippet}
</Dialog>
