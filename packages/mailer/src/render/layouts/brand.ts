import { readableOn, textOn } from "./colors.ts";
import { THEME } from "./theme.ts";

/** What makes an email look like its sender's. */
export interface Brand {
  /** As `#rrggbb`. */
  color?: string | null;
  /** With its size in pixels. */
  logo?: { url: string; width: number; height: number } | null;
}

const LOGO_BOX = { width: 220, height: 56 };

export function brandColor({ color }: Brand): string {
  return color && /^#[0-9a-f]{6}$/i.test(color) ? color : THEME.accent;
}

/** `brand` in Liquid. Templates rely on these names: never remove one. */
export function brandVariables(brand: Brand): Record<string, unknown> {
  const { logo } = brand;
  const color = brandColor(brand);
  const scale = logo ? Math.min(1, LOGO_BOX.width / logo.width, LOGO_BOX.height / logo.height) : 0;
  return {
    color,
    text_on_color: textOn(color),
    link_color: readableOn(color, THEME.card),
    logo_url: logo?.url ?? null,
    // Outlook shows an image at its full size unless an attribute says otherwise.
    logo_width: logo ? Math.max(1, Math.round(logo.width * scale)) : null,
  };
}
