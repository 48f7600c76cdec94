import { readXml } from "./read-xml.ts";
import type { ZipEntry } from "./zip-entries.ts";

const DAYS_BEFORE_1970 = 25_569;
const DAYS_FROM_1900_TO_1904 = 1462;
// ECMA-376, 18.8.30: the built-in formats that show a date, the Asian ones included.
const DATE_FORMATS = [14, 15, 16, 17, 22, 27, 28, 29, 30, 31, 36, 50, 51, 54, 57, 58];

/** A spreadsheet's count of days, as `2025-03-04` or `2025-03-04 10:00:00`. */
function dateOfSerial(serial: number): string {
  const moment = new Date(Math.round((serial - DAYS_BEFORE_1970) * 86_400) * 1000);
  if (Number.isNaN(moment.getTime())) return String(serial);
  return moment.toISOString().slice(0, 19).replace("T", " ").replace(" 00:00:00", "");
}

/** A cell holds a bare number, and only its style says whether that is a date or a postal code. */
export async function numberWriter(
  styles: ZipEntry | undefined,
  countsFrom1904: boolean,
): Promise<(value: string, style: number) => string> {
  const codes = new Map(DATE_FORMATS.map((id) => [id, "d"]));
  const formats: string[] = [];
  let isCellStyle = false;
  await readXml(styles, {
    open(tag, { numFmtId, formatCode = "" }) {
      if (tag === "numFmt")
        codes.set(Number(numFmtId), formatCode.replace(/"[^"]*"|\[[^\]]*\]|\\./g, ""));
      if (tag === "cellXfs") isCellStyle = true;
      if (tag === "xf" && isCellStyle && formats.length < 100_000)
        formats.push(codes.get(Number(numFmtId)) ?? "");
    },
    close: (tag) => void (isCellStyle &&= tag !== "cellXfs"),
  });

  return (value, style) => {
    const number = Number(value);
    if (value === "" || !Number.isFinite(number)) return value;
    const format = formats[style] ?? "";
    if (/[dy]/i.test(format))
      return dateOfSerial(number + (countsFrom1904 ? DAYS_FROM_1900_TO_1904 : 0));
    // Excel shows 15 digits, and stores the noise of binary fractions after them.
    const shown = /^\d+$/.test(value) ? value : String(Number(number.toPrecision(15)));
    return /^0+$/.test(format) ? shown.padStart(format.length, "0") : shown;
  };
}
