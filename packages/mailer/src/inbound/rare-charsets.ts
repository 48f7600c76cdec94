import iconv from "iconv-lite";

/** Those that mail still uses and browsers do not, which is why the parser does not know them. */
const RARE = /utf-7$|^iso-2022-kr$|^(?:ibm|cp)(?:437|737|775|85[0-8]|86[0-59])$/;
const LABEL = /\bcharset="?([\w.:-]{1,40})"?/gi;
/** It has a character for every byte, so the bytes can be had back from the text. */
const PASSTHROUGH_CHARSET = "koi8-r";

interface CharsetWorkaround {
  /** The mail, relabelled so that the parser leaves the bytes of its text as they are. */
  relabelled: Buffer;
  decode: (text: string) => string;
}

/** How to read a mail whose text is in one rare charset. Null for any other. */
export function rareCharsetWorkaround(raw: Buffer): CharsetWorkaround | null {
  const source = raw.toString("latin1");
  const labels = new Set([...source.matchAll(LABEL)].map(([, label = ""]) => label.toLowerCase()));
  const [charset, another] = [...labels].filter((label) => label !== "us-ascii");
  if (!charset || another || !RARE.test(charset)) return null;
  return {
    relabelled: Buffer.from(source.replace(LABEL, `charset=${PASSTHROUGH_CHARSET}`), "latin1"),
    decode: (text) => decode(iconv.encode(text, PASSTHROUGH_CHARSET), charset),
  };
}

function decode(bytes: Buffer, charset: string): string {
  if (charset !== "iso-2022-kr")
    return iconv.decode(bytes, charset.endsWith("utf-7") ? "utf-7" : charset);
  // RFC 1557: between shift-out and shift-in, the bytes are EUC-KR's without their high bit.
  let isShifted = false;
  const korean: number[] = [];
  for (const byte of Buffer.from(bytes.toString("latin1").replace("\x1b$)C", ""), "latin1")) {
    if (byte === 0x0e || byte === 0x0f) isShifted = byte === 0x0e;
    else korean.push(isShifted && byte > 0x20 ? byte | 0x80 : byte);
  }
  return iconv.decode(Buffer.from(korean), "euc-kr");
}
