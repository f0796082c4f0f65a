<script lang="ts">
  import ExternalLink from '@lucide/svelte/icons/external-link';
  import LogOut from '@lucide/svelte/icons/log-out';
  import type { Status } from '../../protocols/api/desktop.ts';
  import type { Icon } from '../ui/icon.ts';
  import Logo from '../ui/Logo.svelte';
  import { getAdmin } from './admin.svelte.ts';

  const { pages, current }: { pages: readonly { hash: string; name: string; icon: Icon }[]; current: string } =
    $props();
  const admin = getAdmin();
  const status = admin.connection.call<Status>('GET', 'status').catch(() => undefined);
</script>

<nav aria-label="Admin pages">
  <div class="inline brand wide">
    <Logo size={32} />
    <div class="truncate">
      <strong>waypane</strong>
      {#await status then about}
        {#if about}<p class="muted small truncate">{about.name} · {about.version}</p>{/if}
      {/await}
    </div>
  </div>
  {#each pages as page (page.hash)}
    <a href={page.hash} aria-current={page.hash === current ? 'page' : undefined}><page.icon size={18} />{page.name}</a>
  {/each}
  <a class="wide apart" href="./" target="_blank"><ExternalLink size={18} />Open the desktop</a>
  <button onclick={() => admin.connection.signOut()}><LogOut size={18} />Sign out</button>
</nav>

<style>
  nav {
    display: flex;
    flex: none;
    flex-direction: column;
    gap: 2px;
    width: 224px;
    padding: 12px;
    background: var(--chrome);
    box-shadow: 0 0 0 1px var(--line);
  }
  .brand {
    gap: 10px;
    height: 64px;
    margin-bottom: 8px;
    padding: 0 6px;
  }
  a,
  button {
    display: flex;
    align-items: center;
    gap: 12px;
    height: 38px;
    padding: 0 12px;
    border-radius: var(--radius);
    color: inherit;
    text-decoration: none;
    cursor: pointer;
  }
  :is(a, button):hover {
    background: var(--fill);
  }
  a[aria-current] {
    background: var(--accent-wash);
    color: var(--accent-text);
    font-weight: 600;
  }
  .apart {
    margin-top: auto;
  }
  @media (width < 760px) {
    nav {
      flex-direction: row;
      width: auto;
      padding: 6px;
    }
    a,
    button {
      flex: 1;
      flex-direction: column;
      justify-content: center;
      gap: 2px;
      height: 50px;
      padding: 0;
      font-size: 11px;
    }
    .wide {
      display: none;
    }
  }
</style>
