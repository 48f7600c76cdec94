import { LIMITS, sizeInWords, unreadable } from "./limits.ts";
import { readXml, type XmlHandlers } from "./read-xml.ts";
import type { ZipEntry } from "./zip-entries.ts";

const STRINGS_PER_PAGE = 64;
const END = 0;

/** Collects the runs of a string, but not the pronunciation that Japanese Excel adds to it. */
export function textCollector(): Required<XmlHandlers> & { take(): string } {
  let collected = "";
  let isPhonetic = false;
  return {
    open: (tag) => void (isPhonetic ||= tag === "rPh"),
    close(tag, text) {
      if (tag === "rPh") isPhonetic = false;
      if (tag === "t" && !isPhonetic && collected.length < LIMITS.rowBytes) collected += text;
    },
    take() {
      const text = collected.replace(/_x([0-9A-F]{4})_/g, (_, code: string) =>
        String.fromCharCode(parseInt(code, 16)),
      );
      collected = "";
      return text;
    },
  };
}

/** Cells refer to their text by number. It is kept as bytes: millions of strings would not fit. */
export async function sharedStrings(
  entry: ZipEntry | undefined,
): Promise<(index: number) => string> {
  const pages: Buffer[] = [];
  let pending: string[] = [];
  let size = 0;
  const closePage = (): void => {
    pages.push(Buffer.from(`${pending.join("\0")}\0`));
    pending = [];
  };

  const collector = textCollector();
  await readXml(entry, {
    open: collector.open,
    close(tag, text) {
      if (tag !== "si") return collector.close(tag, text);
      const whole = collector.take().replaceAll("\0", "");
      size += Buffer.byteLength(whole) + 4;
      if (size > LIMITS.workbookTextBytes) {
        const max = sizeInWords(LIMITS.workbookTextBytes);
        throw unreadable(`The workbook holds more than ${max} of text. Save it as CSV.`);
      }
      if (pending.push(whole) === STRINGS_PER_PAGE) closePage();
    },
  });
  closePage();

  return (index) => {
    const page = pages[Math.floor(index / STRINGS_PER_PAGE)];
    if (!page) throw unreadable("The workbook is damaged: a cell's text is missing.");
    let start = 0;
    for (let skip = index % STRINGS_PER_PAGE; skip > 0; skip--)
      start = page.indexOf(END, start) + 1;
    return page.toString("utf8", start, page.indexOf(END, start));
  };
}
