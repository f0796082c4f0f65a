<script lang="ts">
  import Ellipsis from '@lucide/svelte/icons/ellipsis';
  import type { Rect } from '../../../protocols/common/geometry.ts';
  import type { UserCommand } from '../../../protocols/desktop/command.ts';
  import type { Window } from '../../../protocols/desktop/window.ts';
  import Button from '../../ui/Button.svelte';
  import type { MenuGroups } from '../../ui/menu.ts';
  import Menu from '../../ui/Menu.svelte';
  import Thumbnail from '../../ui/Thumbnail.svelte';
  import WindowIcon from '../../ui/WindowIcon.svelte';
  import { isMaximized, setMaximized, titleOf, workspaceName } from '../../ui/windows.ts';
  import { getAdmin } from '../admin.svelte.ts';
  import Confirm from '../Confirm.svelte';
  import { details, statesOf } from './columns.ts';
  import Geometry from './Geometry.svelte';

  const { window, height, index }: { window: Window; height: number; index: number } = $props();
  const admin = getAdmin();
  const { connection, streams } = admin;

  let anchor = $state.raw<Rect>();
  let dialog = $state<'geometry' | 'kill'>();
  const title = $derived(titleOf(window));

  const run = (command: UserCommand) => () => admin.call('POST', 'commands', command);

  function menu(): MenuGroups {
    const { id, can, minimized } = window;
    const { workspaces, outputs } = admin.state;
    const toWorkspaces = workspaces.list.map((_, workspace) => ({
      label: workspaceName(workspaces, workspace),
      checked: !window.onAllWorkspaces && window.workspace === workspace,
      run: run({ type: 'send-to-workspace', id, workspace }),
    }));
    const toOutputs = outputs
      .filter(({ enabled }) => enabled)
      .map(({ name }) => ({
        label: name,
        checked: window.output === name,
        run: run({ type: 'send-to-output', id, output: name }),
      }));
    return [
      [
        { label: 'Activate', run: run({ type: 'activate', id }) },
        {
          label: 'Minimise',
          checked: minimized,
          disabled: !can.minimize,
          run: run({ type: 'set-states', id, states: { minimized: !minimized } }),
        },
        {
          label: 'Maximise',
          checked: isMaximized(window),
          disabled: !can.maximize,
          run: run(setMaximized(id, !isMaximized(window))),
        },
        { label: 'Move and resize…', disabled: !can.move, run: () => (dialog = 'geometry') },
      ],
      [
        toWorkspaces.length > 1 && { label: 'Send to workspace', submenu: [toWorkspaces] },
        toOutputs.length > 1 && { label: 'Send to output', submenu: [toOutputs] },
      ],
      [
        { label: 'Close', disabled: !can.close, run: run({ type: 'close', id }) },
        { label: 'End the process…', danger: true, run: () => (dialog = 'kill') },
      ],
    ];
  }
</script>

<tr style:height="{height}px" aria-rowindex={index}>
  <td>
    <button class="inline window" {title} onclick={run({ type: 'activate', id: window.id })}>
      <span class="thumbnail"><Thumbnail {streams} {window} /></span>
      <WindowIcon {connection} {window} size={20} />
      <bdi class="truncate">{title}</bdi>
    </button>
  </td>
  {#each details as column (column.name)}
    <td class="muted"><p class="truncate">{column.text(window, admin.state.workspaces)}</p></td>
  {/each}
  <td>
    <div class="inline">
      {#each statesOf(window) as state (state)}
        <span class="tag" class:accent={state === 'Active'} class:problem={state === 'Not responding'}>{state}</span>
      {/each}
    </div>
  </td>
  <td class="actions">
    <Button
      variant="flat"
      icon={Ellipsis}
      label="Actions for {title}"
      aria-haspopup="menu"
      onclick={(event) => (anchor = event.currentTarget.getBoundingClientRect())}
    />
    {#if anchor}<Menu label="Window" {anchor} groups={menu()} onclose={() => (anchor = undefined)} />{/if}
    {#if dialog === 'geometry'}
      <Geometry {window} onclose={() => (dialog = undefined)} />
    {:else if dialog === 'kill'}
      <Confirm
        title="End the process?"
        text="The application of “{title}” ends at once, with all its windows. Unsaved work is lost."
        action="End the process"
        onconfirm={run({ type: 'kill', id: window.id })}
        onclose={() => (dialog = undefined)}
      />
    {/if}
  </td>
</tr>

<style>
  .window {
    gap: 10px;
    max-width: clamp(240px, 22vw, 440px);
    font-weight: 500;
    cursor: pointer;
  }
  .thumbnail {
    display: flex;
    flex: none;
    width: 76px;
    height: 48px;
  }
  p {
    max-width: 200px;
  }
  /* In reach however far the table scrolls sideways. */
  .actions {
    position: sticky;
    right: 0;
    width: 0;
    background: var(--surface);
    box-shadow: inherit;
    white-space: normal;
  }
</style>
