<script lang="ts">
  import AppWindow from '@lucide/svelte/icons/app-window';
  import Cable from '@lucide/svelte/icons/cable';
  import Link from '@lucide/svelte/icons/link';
  import Monitor from '@lucide/svelte/icons/monitor';
  import ShieldAlert from '@lucide/svelte/icons/shield-alert';
  import Users from '@lucide/svelte/icons/users';
  import X from '@lucide/svelte/icons/x';
  import Button from '../ui/Button.svelte';
  import Gate from '../ui/Gate.svelte';
  import Placeholder from '../ui/Placeholder.svelte';
  import { Admin, setAdmin } from './admin.svelte.ts';
  import Clients from './clients/Clients.svelte';
  import Links from './links/Links.svelte';
  import Outputs from './outputs/Outputs.svelte';
  import Sidebar from './Sidebar.svelte';
  import Viewers from './viewers/Viewers.svelte';
  import Windows from './windows/Windows.svelte';

  const admin = setAdmin(new Admin());
  const { connection } = admin;

  const pages = [
    { hash: '#windows', name: 'Windows', icon: AppWindow, Content: Windows },
    { hash: '#outputs', name: 'Outputs', icon: Monitor, Content: Outputs },
    { hash: '#viewers', name: 'Viewers', icon: Users, Content: Viewers },
    { hash: '#links', name: 'Links', icon: Link, Content: Links },
    { hash: '#clients', name: 'Clients', icon: Cable, Content: Clients },
  ] as const;

  let hash = $state(location.hash);
  const page = $derived(pages.find((it) => it.hash === hash) ?? pages[0]);
</script>

<svelte:window onhashchange={() => ([hash, admin.problem] = [location.hash, null])} />

<Gate {connection} ready={admin.ready}>
  {#if admin.allowed}
    <div class="layout">
      <Sidebar {pages} current={page.hash} />
      <main>
        {#if admin.problem}
          <div class="card banner inline problem" role="alert">
            <p>{admin.problem}</p>
            <Button variant="flat" icon={X} label="Dismiss" onclick={() => (admin.problem = null)} />
          </div>
        {/if}
        <page.Content />
      </main>
    </div>
  {:else}
    <main class="refusal">
      <h1 class="visually-hidden">waypane admin</h1>
      <Placeholder
        icon={ShieldAlert}
        title="These pages are for admins"
        text="The link that you came by is for the desktop only."
      >
        <Button variant="primary" onclick={() => connection.signOut()}>Sign in with another token</Button>
      </Placeholder>
    </main>
  {/if}
</Gate>

<style>
  .layout {
    display: flex;
    height: 100dvh;
  }
  main {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: 20px;
    min-width: 0;
    min-height: 0;
    padding: 28px 32px;
    overflow: auto;
  }
  .refusal {
    min-height: 100dvh;
  }
  .banner {
    position: fixed;
    inset: auto 16px 24px;
    z-index: 2;
    width: fit-content;
    min-height: 46px;
    margin: auto;
    padding: 6px 16px;
    box-shadow: var(--shadow-raised);
    overflow-wrap: anywhere;
  }
  @media (width < 760px) {
    .layout {
      flex-direction: column-reverse;
    }
    main {
      padding: 16px;
    }
    .banner {
      bottom: 76px;
    }
  }
</style>
