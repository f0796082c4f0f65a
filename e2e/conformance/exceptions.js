// The only tests that may be skipped. docs/conformance.md gives the evidence.

/** Protocols that waypane does not offer. The suite skips their tests by itself. */
export const notOffered = ['zxdg_shell_v6', 'gtk_primary_selection_device_manager', 'zwp_input_method_manager_v2'];

/** The suite's checks of its own skipping. */
export const selfTests = /^SelfTest\./;

/** All but the first are tests that no compositor can pass while it follows the specification. */
export const notRun = [
  { name: /\.DISABLED_/, reason: 'is disabled in the suite itself' },
  { name: /\.frame_timestamp_increases$/, reason: 'asks for one frame callback and waits for two' },
  { name: /\.place_(above|below)_simple\//, reason: 'expects that the topmost subsurface gets no input' },
];
