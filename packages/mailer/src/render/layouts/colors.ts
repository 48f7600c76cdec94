/** WCAG's minimum contrast for body text. */
const MIN_CONTRAST = 4.5;
const WHITE = "#ffffff";
const BLACK = "#000000";

/** WCAG's contrast ratio of two `#rrggbb` colours, from 1 to 21. */
export function contrast(first: string, second: string): number {
  const ratio = (luminance(first) + 0.05) / (luminance(second) + 0.05);
  return Math.max(ratio, 1 / ratio);
}

/** White where it can be read, or else black. One of them always can. */
export function textOn(background: string): string {
  return contrast(WHITE, background) >= MIN_CONTRAST ? WHITE : BLACK;
}

/** The colour, made just dark or light enough to read on the background. */
export function readableOn(color: string, background: string): string {
  const goal = textOn(background) === WHITE ? 255 : 0;
  for (let step = 0; ; step++) {
    const mixed = channels(color).map((value) => Math.round(value + ((goal - value) * step) / 20));
    const hex = `#${Buffer.from(mixed).toString("hex")}`;
    if (step === 20 || contrast(hex, background) >= MIN_CONTRAST) return hex;
  }
}

function channels(color: string): number[] {
  return [...Buffer.from(color.slice(1), "hex")];
}

function luminance(color: string): number {
  const [red = 0, green = 0, blue = 0] = channels(color).map((value) => {
    const share = value / 255;
    return share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4;
  });
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}
