#!/bin/sh
# Starts the desktop as whichever user the container was given. Arguments go to `waypane serve`.
set -eu

# The slim image stays root so that a Dockerfile on top of it can install packages. A desktop never does.
[ "$(id -u)" != 0 ] || exec setpriv --reuid=1000 --regid=1000 --clear-groups --no-new-privs "$0" "$@"

# D-Bus and many applications refuse a user who is not in /etc/passwd, and a read-only root cannot be told of one.
if ! getent passwd "$(id -u)" > /dev/null; then
  accounts=$(mktemp -d)
  { cat /etc/passwd; echo "waypane:x:$(id -u):$(id -g)::$HOME:$SHELL"; } > "$accounts/passwd"
  { cat /etc/group; getent group "$(id -g)" > /dev/null || echo "waypane:x:$(id -g):"; } > "$accounts/group"
  export NSS_WRAPPER_PASSWD="$accounts/passwd" NSS_WRAPPER_GROUP="$accounts/group" LD_PRELOAD=libnss_wrapper.so
fi

exec waypane serve --host 0.0.0.0 --port 8080 "$@"
