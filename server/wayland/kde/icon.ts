// A window's icon as Qt serialises a QIcon with QDataStream: big-endian, and led by the name of an icon engine.

const pngUrl = 'data:image/png;base64,';

export const isPicture = (icon: string): boolean => icon.startsWith(pngUrl);

function uint32(value: number): Buffer {
  const bytes = Buffer.alloc(4);
  bytes.writeUInt32BE(value);
  return bytes;
}

function qString(text: string): Buffer {
  const units = Buffer.from(text, 'utf16le').swap16();
  return Buffer.concat([uint32(units.length), units]);
}

/** `icon` is the name of a themed icon, or a PNG data URL. */
export function serialiseIcon(icon: string | null): Buffer {
  if (!icon) return qString('');
  if (!isPicture(icon)) return Buffer.concat([qString('QIconLoaderEngine'), qString(icon)]);
  const png = Buffer.from(icon.slice(pngUrl.length), 'base64');
  const [entries, notNull, modeNormal, stateOff] = [1, 1, 0, 1];
  const widthAndHeight = png.subarray(16, 24);
  const fileName = qString('');
  return Buffer.concat([
    qString('QPixmapIconEngine'),
    uint32(entries),
    ...[uint32(notNull), png, fileName, widthAndHeight, uint32(modeNormal), uint32(stateOff)],
  ]);
}
