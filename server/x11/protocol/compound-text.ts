// COMPOUND_TEXT: ISO 2022 as Xlib writes it, for titles that Latin-1 cannot hold.

/** The charsets of the upper half, by the last byte of the escape sequence that selects them. */
const singleByte: Record<string, string> = {
  A: 'latin1',
  B: 'iso-8859-2',
  C: 'iso-8859-3',
  D: 'iso-8859-4',
  F: 'iso-8859-7',
  G: 'iso-8859-6',
  H: 'iso-8859-8',
  I: 'shift_jis',
  L: 'iso-8859-5',
  M: 'iso-8859-9',
  T: 'windows-874',
  V: 'iso-8859-10',
  Y: 'iso-8859-13',
  _: 'iso-8859-14',
  b: 'iso-8859-15',
};

/** Each of these is an EUC encoding once the top bit of its bytes is set. */
const doubleByte: Record<string, string> = { A: 'gb2312', B: 'euc-jp', C: 'euc-kr' };

/* eslint-disable no-control-regex -- Escape sequences are what this file reads. */
const token =
  /\x1b%G(?<utf8>.*?)(?:\x1b%@|$)|\x1b%\/[0-4](?<length>..)|\x1b(?<kind>[ -/]*)(?<final>[0-~])|(?<lower>[!-~]+)|(?<upper>[\xa0-\xff]+)|(?<blank>[ \t\n])|./sy;
/* eslint-enable no-control-regex */

function decode(binary: string, charset: string | undefined, topBit = 0): string {
  const bytes = Buffer.from(binary, 'latin1').map((byte) => byte | topBit);
  try {
    return new TextDecoder(charset ?? 'unknown').decode(bytes);
  } catch {
    return '\ufffd';
  }
}

export function decodeCompoundText(bytes: Buffer): string {
  const binary = bytes.toString('latin1');
  let lowerHalf: string | undefined = 'ascii';
  let upperHalf = singleByte.A;
  let text = '';
  token.lastIndex = 0;
  for (let match = token.exec(binary); match; match = token.exec(binary)) {
    const { utf8, length, kind, final = '', lower, upper, blank } = match.groups ?? {};
    if (utf8 !== undefined) text += decode(utf8, 'utf-8');
    else if (lower) text += lowerHalf === 'ascii' ? lower : decode(lower, lowerHalf, 0x80);
    else if (upper) text += decode(upper, upperHalf);
    else if (blank) text += blank;
    else if (kind === '(') lowerHalf = 'ascii';
    else if (kind === '$(') lowerHalf = doubleByte[final];
    else if (kind === '$)') upperHalf = doubleByte[final];
    else if (kind === '-' || kind === ')') upperHalf = singleByte[final];
    else if (length) {
      // An extended segment names its own charset, such as "koi8-r" or "big5-0".
      const start = token.lastIndex;
      token.lastIndex += (length.charCodeAt(0) & 0x7f) * 128 + (length.charCodeAt(1) & 0x7f);
      const [name = '', ...data] = binary.slice(start, token.lastIndex).split('\x02');
      text += decode(data.join('\x02'), name.replace(/^microsoft-|-0$/g, ''));
    }
  }
  return text;
}
