export const roles = ['admin', 'control', 'view'] as const;
export type Role = (typeof roles)[number];

/** What a credential was issued for. */
export interface Grant {
  readonly role: Role;
  /** Narrows it to this window, with its dialogs and menus. */
  readonly window?: number;
}

/** Every route, message and binary channel needs one of these. */
export type Capability =
  /** See pixels and windows, as far as the grant reaches. */
  | 'view'
  /** See what belongs to the desktop as a whole: notifications, installed applications, other viewers. */
  | 'view-desktop'
  /** Send keys, pointer and touch. */
  | 'input'
  /** Arrange windows and workspaces, and use global shortcuts. */
  | 'manage'
  | 'launch'
  /** Change the settings that the shell offers. */
  | 'settings'
  | 'clipboard-in'
  | 'clipboard-out'
  | 'upload'
  | 'download'
  | 'sound'
  | 'microphone'
  | 'admin';
