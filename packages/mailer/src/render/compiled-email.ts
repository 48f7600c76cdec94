import type { SharedHtml } from "../transports/transport.ts";
import type { MarkedUrl } from "./compile/url-markers.ts";
import type { EmailWarning } from "./email-content.ts";
import type { LiquidPart } from "./liquid/liquid-part.ts";
import type { FooterColors } from "./personalise/list-footer.ts";

/** Ready for `renderEmail`. It is shared between callers, and its fields are this package's own. */
export interface CompiledEmail {
  readonly subject: LiquidPart;
  readonly preheader: LiquidPart | null;
  readonly text: LiquidPart;
  /** Null for plain-text mail. The footer goes between the part and its ending. */
  readonly html: {
    readonly part: LiquidPart;
    readonly sharedHtml: readonly SharedHtml[];
    readonly ending: string;
    readonly footerColors: FooterColors;
  } | null;
  readonly urls: readonly MarkedUrl[];
  readonly brand: Record<string, unknown>;
  readonly warnings: readonly EmailWarning[];
  readonly listFooter: boolean;
  /** What the author's subject, preheader and body read, as sorted paths such as `fields.city`. */
  readonly variables: readonly string[];
}

/** The URLs of the images that it may show, as far as they are the same for every reader. */
export function imagesUsed({ urls, brand }: CompiledEmail): string[] {
  const written = urls.filter(({ kind }) => kind === "image").map(({ template }) => template);
  const logo = typeof brand.logo_url === "string" ? brand.logo_url : "";
  const all = written.map((url) => (url.includes("brand.logo_url") ? logo : url));
  return [...new Set(all.filter(Boolean))];
}

/** Whether the author reads this variable, or something inside it. The footer does not count. */
export function usesVariable(template: CompiledEmail, name: string): boolean {
  return template.variables.some(
    (path) => path === name || path.startsWith(`${name}.`) || path.startsWith(`${name}[`),
  );
}
