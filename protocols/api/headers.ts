/** The response header that holds the id by which a recording can be ended. */
export const recordingHeader = 'waypane-recording';
