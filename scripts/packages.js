// The one list of system packages, by their Debian and Ubuntu names, each with what it is for.
// `a|b` means the first of the two that the distribution has.

/** What a desktop needs while it runs. Without an optional package, only the feature that it names is missing. */
export const run = [
  { name: 'xkb-data', purpose: 'keyboard layouts', file: '/usr/share/X11/xkb/rules/evdev' },
  { name: 'foot', purpose: 'the terminal', program: 'foot', optional: true },
  { name: 'fonts-dejavu-core', purpose: 'text in applications', file: '/usr/share/fonts', optional: true },
  { name: 'adwaita-icon-theme', purpose: 'icons and cursors', file: '/usr/share/icons/Adwaita', optional: true },
  { name: 'dbus-daemon', purpose: 'the session bus', program: 'dbus-daemon', optional: true },
  { name: 'xwayland', purpose: 'X11 applications', program: 'Xwayland', optional: true },
  { name: 'pulseaudio', purpose: 'sound', program: 'pulseaudio', optional: true },
  { name: 'pulseaudio-utils', purpose: 'sound', program: 'pacat', optional: true },
  { name: 'ffmpeg', purpose: 'recording and compressed sound', program: 'ffmpeg', optional: true },
  { name: 'openssl', purpose: 'self-signed certificates', program: 'openssl', optional: true },
];

/** What building the addon needs. Each library's package brings the one that the addon links to. */
export const build = [
  { name: 'g++', purpose: 'the C++ compiler', program: 'g++' },
  { name: 'make', purpose: 'building the addon', program: 'make' },
  { name: 'pkg-config', purpose: 'finding libraries', program: 'pkg-config' },
  { name: 'libpixman-1-dev', purpose: 'compositing', module: 'pixman-1' },
  { name: 'libxkbcommon-dev', purpose: 'keymaps', module: 'xkbcommon' },
  { name: 'libzstd-dev', purpose: 'lossless compression', module: 'libzstd' },
  { name: 'libjpeg-dev', purpose: 'JPEG', module: 'libjpeg' },
  { name: 'libx264-dev', purpose: 'H.264 for moving pictures', module: 'x264', optional: true },
];

const group = (purpose, names) => names.split(' ').map((name) => ({ name, purpose }));

/** What `npm test` needs besides. */
export const test = [
  ...group('formatting', 'clang-format'),
  ...group('browsers', 'chromium firefox-esr|firefox'),
  ...group(
    'protocol definitions',
    'libwayland-dev wayland-protocols plasma-wayland-protocols librust-wayland-protocols-dev',
  ),
  ...group('the conformance suite', 'wlcs'),
  ...group(
    'GTK applications',
    'gtk-3-examples gtk-4-examples python3-gi gir1.2-gtk-3.0 gir1.2-gtk-4.0 librsvg2-common',
  ),
  ...group('Qt applications', 'python3-pyqt5 qtwayland5 qmlscene qml-module-qtquick2 qml-module-qtquick-window2'),
  ...group('OpenGL applications', 'libgl1-mesa-dri libegl1 libgles2 mesa-utils'),
  ...group('Wayland tools', 'weston wayland-utils wl-clipboard grim wtype swaybg swaylock swayidle waybar wlr-randr'),
  ...group('games', 'libsdl2-2.0-0'),
  ...group('KDE tools', 'libkf5screen-bin|libkscreen-bin'),
  ...group('X11 tools', 'xterm x11-xkb-utils wmctrl xdotool x11-utils xclip openbox xvfb python3-xlib default-jdk'),
  ...group('desktop services', 'libnotify-bin xdg-utils mpv libglib2.0-bin dbus-bin'),
  ...group('single-instance applications', 'kleopatra pinentry-qt gnupg gnome-text-editor'),
  ...group('a reverse proxy', 'nginx-light|nginx'),
  ...group('installing from git', 'git'),
  ...group('finding processes', 'procps'),
];

/** What `npm run test:apps` needs besides. */
export const apps = [
  ...group('office work', 'libreoffice-writer libreoffice-gtk3 unzip'),
  ...group(
    'KDE applications',
    'konsole kate dolphin plasma-workspace plasma-desktop breeze breeze-icon-theme shared-mime-info',
  ),
  ...group('Plasma’s panel', 'kwayland-integration qml-module-qt-labs-platform qml-module-org-kde-kitemmodels'),
  ...group('an X11 application with many windows', 'gimp'),
];

/** What `npm run bench` needs besides. */
export const bench = [
  ...group('the benchmark’s scene', 'libgtk-3-dev libxtst-dev forensics-samples-files'),
  ...group('the peers', 'tigervnc-standalone-server wayvnc sway novnc websockify xpra xauth dbus-x11'),
];

/** What `npm run fuzz` needs besides. */
export const fuzz = group('libFuzzer', 'clang libclang-rt-dev llvm');

/** What `npm run test:deploy` needs besides, with `kubectl` 1.21 or later. */
export const deploy = [
  ...group('building the image', 'buildah crun debootstrap'),
  ...group('users without an account', 'libnss-wrapper'),
  ...group('checking the units', 'systemd'),
];
