<!-- @component Shows its content once signed in and `ready`, and until then what stands in the way. -->
<script lang="ts">
  import CloudOff from '@lucide/svelte/icons/cloud-off';
  import Unplug from '@lucide/svelte/icons/unplug';
  import type { Snippet } from 'svelte';
  import type { Connection } from '../viewer/connection.ts';
  import Banner from './Banner.svelte';
  import Button from './Button.svelte';
  import { live } from './live.ts';
  import Placeholder from './Placeholder.svelte';
  import SignIn from './SignIn.svelte';
  import Spinner from './Spinner.svelte';

  interface Props {
    connection: Connection;
    /** There is something to show. It stays in view through a reconnection. */
    ready: boolean;
    children: Snippet;
  }

  const { connection, ready, children }: Props = $props();
  const link = $derived(live(connection, 'status'));
  const status = $derived(link().status);
</script>

{#if ready && (status.state === 'open' || status.state === 'reconnecting')}
  {@render children()}
  {#if status.state === 'reconnecting'}
    <Banner><Spinner />Reconnecting…<Button onclick={() => connection.retry()}>Try now</Button></Banner>
  {/if}
{:else}
  <main>
    <h1 class="visually-hidden">waypane</h1>
    {#if status.state === 'signed-out'}
      <SignIn refusal={status.reason} onsubmit={(token) => connection.signIn(token)} />
    {:else if status.state === 'ended'}
      <Placeholder icon={Unplug} title="Disconnected" text={status.reason}>
        <Button variant="primary" onclick={() => connection.retry()}>Connect again</Button>
      </Placeholder>
    {:else if status.state === 'reconnecting'}
      <Placeholder
        icon={CloudOff}
        title="Waiting for the desktop"
        text="{status.reason ?? 'The server cannot be reached.'} This page keeps trying by itself."
      >
        <Button onclick={() => connection.retry()}>Try now</Button>
      </Placeholder>
    {:else}
      <div class="late"><Placeholder title="Connecting…" /></div>
    {/if}
  </main>
{/if}

<style>
  main {
    display: flex;
    min-height: 100dvh;
  }
  /* Most connections take less time than this, and should show no flash of a spinner. */
  .late {
    margin: auto;
    animation: wait 400ms step-end;
  }
  @keyframes wait {
    from {
      visibility: hidden;
    }
  }
</style>
