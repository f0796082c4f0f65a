import type { Role } from '../../protocols/desktop/capability.ts';

export const roleNames: Record<Role, string> = { view: 'View', control: 'Control', admin: 'Admin' };
