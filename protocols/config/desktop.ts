import { type Static, Type } from '@sinclair/typebox';
import { Coordinate, Length, Section, Strict } from '../common/schema.ts';
import { Opacity, WorkspaceIndex, WorkspaceName, maxWorkspaces } from '../desktop/command.ts';
import { PublicWindowType, TaskStyle, WindowStates } from '../desktop/window.ts';

const { Optional, Partial } = Type;

export const Rule = Strict({
  name: Optional(Type.String({ maxLength: 64, description: 'Offers the rule as a filter in window lists.' })),
  match: Partial(
    Strict({
      appId: Type.String({ maxLength: 256, description: 'A pattern: * stands for any text, ? for one character.' }),
      title: Type.String({ maxLength: 256, description: 'A pattern, as for appId.' }),
      role: Type.String({ maxLength: 256, description: 'A pattern for the WM_WINDOW_ROLE of an X11 window.' }),
      type: PublicWindowType,
      states: Partial(WindowStates),
    }),
    { description: 'Criteria that must all hold.' },
  ),
  set: Optional(
    Partial(
      Strict({
        workspace: WorkspaceIndex,
        x: Coordinate,
        y: Coordinate,
        width: Length,
        height: Length,
        states: Partial(WindowStates),
        opacity: Opacity,
      }),
      { description: 'Applied when the window opens.' },
    ),
  ),
  task: Optional(TaskStyle),
});
export type Rule = Static<typeof Rule>;

const allowed = (description: string) => Type.Boolean({ default: true, description });

export const desktopConfig = {
  workspaces: Section(
    {
      count: Type.Integer({ minimum: 1, maximum: maxWorkspaces, default: 4 }),
      names: Type.Array(WorkspaceName, { maxItems: maxWorkspaces, default: [] }),
      rows: Type.Integer({ minimum: 1, maximum: maxWorkspaces, default: 1, description: 'Rows of the grid.' }),
      wrap: Type.Boolean({ default: false, description: 'A step past the last workspace leads to the first.' }),
    },
    'Virtual desktops.',
  ),
  rules: Type.Array(Rule, { maxItems: 500, default: [], description: 'Window rules. The first that matches wins.' }),
  policy: Section(
    {
      clipboardIn: allowed('Paste from the browser into the desktop.'),
      clipboardOut: allowed('Copy from the desktop into the browser.'),
      upload: allowed('Send files to the desktop.'),
      download: allowed('Fetch files from the desktop.'),
      sound: allowed('Hear the desktop.'),
      microphone: allowed('Give the desktop a microphone.'),
    },
    'What may pass between browser and desktop, whatever the role.',
  ),
};
