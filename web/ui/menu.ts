export interface MenuItem {
  label: string;
  /** Makes it a check box. */
  checked?: boolean;
  disabled?: boolean;
  danger?: boolean;
  run?: () => void;
  submenu?: MenuGroups;
}

/** Lines divide the groups. An entry that is false is left out, and so is a group without entries. */
export type MenuGroups = readonly (readonly (MenuItem | false)[])[];
