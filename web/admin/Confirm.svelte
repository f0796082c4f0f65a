<!-- @component Asks before something that cannot be taken back. -->
<script lang="ts">
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';

  const { title, text, action, onconfirm, onclose }: Props = $props();

  interface Props {
    title: string;
    text: string;
    action: string;
    onconfirm: () => void;
    onclose: () => void;
  }

  function confirm(): void {
    onconfirm();
    onclose();
  }
</script>

<Dialog {title} {onclose}>
  <p>{text}</p>
  {#snippet actions()}
    <Button onclick={onclose}>Cancel</Button>
    <Button variant="danger" onclick={confirm}>{action}</Button>
  {/snippet}
</Dialog>

<style>
  p {
    overflow-wrap: anywhere;
  }
</style>
