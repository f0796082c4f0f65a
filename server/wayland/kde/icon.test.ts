import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { encodePng } from '../../base/png.ts';
import { serialiseIcon } from './icon.ts';

const readWithQt = `
import sys
from PyQt5.QtCore import QByteArray, QDataStream
from PyQt5.QtGui import QGuiApplication, QIcon
app = QGuiApplication(["test", "-platform", "offscreen"])
QIcon.setThemeSearchPaths(["/usr/share/icons"])
QIcon.setThemeName("hicolor")
for argument in sys.argv[1:]:
    data, icon = QByteArray.fromHex(argument.encode()), QIcon()
    stream = QDataStream(data)
    stream >> icon
    pictures = (f"{it.width()}x{it.height()}{icon.pixmap(it).toImage().pixelColor(0, 0).name()}" for it in icon.availableSizes())
    print(stream.status(), icon.name() or next(pictures, "none"))
`;

test('Qt reads a picture, a themed icon and no icon', () => {
  const png = encodePng({ width: 3, height: 2, pixels: Buffer.alloc(24, Buffer.from([0x56, 0x34, 0x12, 0xff])) });
  const icons = [`data:image/png;base64,${png.toString('base64')}`, 'foot', null];

  const streams = icons.map((icon) => serialiseIcon(icon).toString('hex'));
  const read = execFileSync('/usr/bin/python3', ['-c', readWithQt, ...streams], { encoding: 'utf8', stdio: 'pipe' });

  expect(read.trim().split('\n')).toEqual(['0 3x2#123456', '0 foot', '0 none']);
});
