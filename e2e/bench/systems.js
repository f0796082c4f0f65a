// How each system under test starts. Every one listens on loopback only, and runs the program `stage`.
// The report gives the versions of its `packages`.
import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';

export const token = 'bench-token-0123456789';
const bin = resolve(import.meta.dirname, '../../bin/waypane.js');
const vncPort = 5981;
const noVnc = (port) => `websockify --web /usr/share/novnc 127.0.0.1:${port} 127.0.0.1:${vncPort}`;

export const systems = {
  waypane: {
    title: 'waypane',
    wayland: true,
    path: `/#token=${token}`,
    script: ({ stage, port, home }) => `
      WAYPANE_TOKEN=${token} node ${bin} serve --port ${port} --config ${home}/config/config.json --kiosk -- ${stage}`,
    configure(home, prefer = 'balanced') {
      mkdirSync(`${home}/config`, { recursive: true });
      writeFileSync(`${home}/config/config.json`, JSON.stringify({ version: 1, stream: { prefer } }));
    },
  },

  tigervnc: {
    title: 'TigerVNC',
    packages: ['tigervnc-standalone-server', 'novnc'],
    path: '/vnc.html?autoconnect=1',
    script: ({ stage, port }) => `
      Xtigervnc :81 -geometry 1920x1080 -depth 24 -localhost -rfbport ${vncPort} -SecurityTypes None &
      sleep 1; export DISPLAY=:81; openbox &
      sleep 0.5; ${stage} &
      ${noVnc(port)}`,
  },

  wayvnc: {
    title: 'wayvnc',
    packages: ['wayvnc', 'sway', 'novnc'],
    wayland: true,
    // sway refuses to run as root.
    unprivileged: true,
    path: '/vnc.html?autoconnect=1',
    script: ({ stage, port, home }) => `
      printf 'output * resolution 1920x1080\\ndefault_border none\\nxwayland disable\\n' > ${home}/sway.conf
      WLR_BACKENDS=headless WLR_RENDERER=pixman WLR_LIBINPUT_NO_DEVICES=1 sway -c ${home}/sway.conf &
      until [ -S ${home}/wayland-1 ]; do sleep 0.1; done; export WAYLAND_DISPLAY=wayland-1
      wayvnc --max-fps=60 127.0.0.1 ${vncPort} &
      sleep 1; ${stage} &
      ${noVnc(port)}`,
  },

  xpra: {
    title: 'Xpra',
    packages: ['xpra'],
    path: '/index.html?floating_menu=no&sound=no&clipboard=no',
    script: ({ stage, port }) => `
      xpra start :82 --daemon=no --bind-tcp=127.0.0.1:${port} --html=on --start=${stage} \
        --xvfb='Xvfb +extension Composite -screen 0 1920x1080x24 -nolisten tcp -noreset' --mdns=no --pulseaudio=no \
        --speaker=off --microphone=off --notifications=no --printing=no --webcam=no --dbus-launch= --systemd-run=no \
        --opengl=no`,
  },
};
