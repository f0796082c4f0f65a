<!-- @component The page of a signed-in viewer, from the wallpaper at the bottom to the dialogs on top. -->
<script lang="ts">
  import MonitorOff from '@lucide/svelte/icons/monitor-off';
  import Volume from '@lucide/svelte/icons/volume-2';
  import { untrack } from 'svelte';
  import Banner from '../ui/Banner.svelte';
  import Placeholder from '../ui/Placeholder.svelte';
  import { anchorAt } from '../ui/placement.ts';
  import { titleOf } from '../ui/windows.ts';
  import { over, toPage } from '../viewer/framing.ts';
  import Background from './Background.svelte';
  import Cursors from './Cursors.svelte';
  import { desktopMenu } from './desktop-menu.ts';
  import { dedicated, fullScreen, stayAwake, waitForServerNextTime } from './device.svelte.ts';
  import Curtain from './notices/Curtain.svelte';
  import DropHint from './notices/DropHint.svelte';
  import IdleWarning from './notices/IdleWarning.svelte';
  import Toasts from './notices/Toasts.svelte';
  import Overlays from './overlays/Overlays.svelte';
  import CornerButtons from './panel/CornerButtons.svelte';
  import Panel from './panel/Panel.svelte';
  import { getShell } from './shell.svelte.ts';
  import Popup from './windows/Popup.svelte';
  import Stage from './windows/Stage.svelte';
  import Windows from './windows/Windows.svelte';

  const shell = getShell();
  const { screen } = shell;
  const input = shell.input();

  const powered = $derived(screen.output.power === 'on');
  const thinClient = $derived(shell.state.kiosk || dedicated.current || fullScreen.current);
  const empty = $derived(!shell.state.windows.some(({ visible }) => visible));
  const active = $derived(shell.window(shell.state.active));
  const resetIn = $derived(shell.feed.kiosk?.resetIn ?? null);
  const outputName = $derived(screen.output.name);
  const outputBox = $derived.by(() => {
    const { output, framing } = screen;
    return { ...toPage(framing, output), width: output.width * framing.zoom, height: output.height * framing.zoom };
  });
  const sizesOutput = $derived(screen.only === undefined && !screen.missing);
  const decorates = $derived(!screen.bare);

  $effect(() => (powered && thinClient ? stayAwake() : undefined));
  $effect(waitForServerNextTime);
  // With every change of the settings, too: whoever turns on a new effect expects it to be found.
  $effect(() => {
    if (decorates && shell.feed.settings) untrack(() => shell.findEffects().catch(shell.report));
  });

  $effect(() => {
    if (decorates) untrack(shell.peers).pointAt(screen.pointer);
  });

  /** A click on the shell must not take the keyboard from the application. Dialogs and drags need their default. */
  function onmousedown(event: MouseEvent): void {
    if (event.target instanceof Element && !event.target.closest('dialog, [draggable=true]')) event.preventDefault();
  }

  function openDesktopMenu(event: MouseEvent): void {
    event.preventDefault();
    if (shell.can('manage'))
      shell.open({ kind: 'menu', label: 'Desktop', anchor: anchorAt(event), groups: desktopMenu(shell) });
  }
</script>

<svelte:head><title>{active ? `${titleOf(active)} – waypane` : 'waypane'}</title></svelte:head>
<svelte:window
  onresize={() => (screen.size = { width: innerWidth, height: innerHeight })}
  onpointermovecapture={(event) => screen.pointAt(event)}
  onpointerout={({ relatedTarget }) => relatedTarget ?? (screen.pointer = null)}
/>

<!-- svelte-ignore a11y_no_noninteractive_element_interactions (it only keeps the focus where it is) -->
<main
  class:starting={shell.state.launches.length > 0}
  {onmousedown}
  {@attach sizesOutput && ((page) => shell.mirror.fit(page, screen.wanted))}
>
  <h1 class="visually-hidden">Desktop</h1>
  {#if screen.missing}
    <div class="cover">
      <Placeholder
        icon={MonitorOff}
        title="There is no output “{screen.wanted}”"
        text="It appears here as soon as an administrator adds or enables it."
      />
    </div>
  {:else}
    <div class="output" style={over(outputBox)} {@attach (element) => input.showOutput(element, outputName)}>
      {#if decorates}<div class="background" role="presentation" oncontextmenu={openDesktopMenu}>
          <Background />
        </div>{/if}
    </div>
    {#if screen.bare && empty}<Curtain />{/if}
    <!-- Made afresh, so that nothing of the windows lingers in an effect once the desktop is locked. -->
    {#key shell.state.locked}<Windows />{/key}
    {#if screen.panelHeight > 0}<Panel />{/if}
    <Stage>
      {#each shell.state.popups as popup, depth (popup.id)}<Popup {popup} {depth} />{/each}
    </Stage>
    {#if decorates}<Cursors />{/if}
    {#if screen.panelHeight === 0}<CornerButtons />{/if}
  {/if}
  {#if shell.statistics && powered}
    {#await import('./StreamStats.svelte') then { default: StreamStats }}
      <StreamStats streams={shell.streams} onclose={() => (shell.statistics = false)} />
    {/await}
  {/if}
  {#if !shell.state.locked}<Toasts />{/if}
  {#if shell.files().dragging}<DropHint />{/if}
  {#if shell.sound().blocked && !shell.sound().muted}
    <Banner><Volume size={18} />Click or press a key to hear the sound.</Banner>
  {/if}
  {#if resetIn !== null}<IdleWarning {resetIn} />{/if}
  {#if !powered}<div class="cover off" role="img" aria-label="The screen is off"></div>{/if}
  <Overlays />
</main>

<style>
  main {
    position: fixed;
    inset: 0;
    overflow: clip;
    background: #000;
    cursor: default;
    user-select: none;
    -webkit-user-select: none;
  }
  .starting {
    cursor: progress;
  }
  :global(html:has(main)) {
    overscroll-behavior: none;
  }
  .output {
    position: absolute;
  }
  .background,
  .cover {
    position: absolute;
    inset: 0;
  }
  .cover {
    display: flex;
    background: var(--background);
  }
  .off {
    z-index: 2;
    background: #000;
    cursor: none;
  }
</style>
