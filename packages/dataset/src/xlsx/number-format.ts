import { format, getFormatDateInfo, isDateFormat } from "numfmt";

const DATE = "yyyy-mm-dd";

/** The formats that a workbook names only by number. Those of dates vary with the locale, and all become ISO 8601. */
export const BUILT_IN_FORMATS: Record<number, string> = {
  1: "0",
  2: "0.00",
  3: "#,##0",
  4: "#,##0.00",
  9: "0%",
  10: "0.00%",
  11: "0.00E+00",
  12: "# ?/?",
  13: "# ??/??",
  18: "h:mm AM/PM",
  19: "h:mm:ss AM/PM",
  20: "h:mm",
  21: "h:mm:ss",
  22: `${DATE} h:mm`,
  32: "h:mm",
  33: "h:mm:ss",
  37: "#,##0 ;(#,##0)",
  38: "#,##0 ;(#,##0)",
  39: "#,##0.00;(#,##0.00)",
  40: "#,##0.00;(#,##0.00)",
  45: "mm:ss",
  46: "[h]:mm:ss",
  47: "mm:ss.0",
  48: "##0.0E+0",
  ...Object.fromEntries(
    [14, 15, 16, 17, 27, 28, 29, 30, 31, 34, 35, 36, 50, 51, 52, 53, 54, 55, 56, 57, 58].map((id) => [
      id,
      DATE,
    ]),
  ),
};

/** Excel keeps 15 digits. Any further ones in a file are noise of binary fractions, as in 1.1000000000000001. */
const EXCEL_DIGITS = 15;
const DAYS_FROM_1900_TO_1904 = 1462;
const MILLISECONDS_PER_DAY = 86_400_000;

/** A number as its cell shows it, which is what CSV would hold. `exact` is given where that hides some of its digits. */
export function showNumber(
  stored: string,
  pattern: string | undefined,
  countsFrom1904: boolean,
): { text: string; exact?: string } {
  const value = Number(stored);
  if (!Number.isFinite(value)) throw new Error(`${stored} is not a number`);
  const exact = /^-?\d+$/.test(stored) ? stored : String(Number(value.toPrecision(EXCEL_DIGITS)));
  if (pattern === undefined || /^(?:general|@|)$/i.test(pattern)) return { text: exact };
  let text: string;
  try {
    if (isDateFormat(pattern)) return { text: showDate(value, pattern, countsFrom1904) };
    text = showAmount(value, pattern);
  } catch {
    // Some programs pass on a format that is none, such as `0.00 USD` without quotes.
    return { text: exact };
  }
  // Accountants' formats show zero as a dash.
  if (!/\d/.test(text)) return { text: exact };
  const significant = exact.replace(/e.*|\D/g, "").replace(/^0+|0+$/g, "");
  return text.replace(/\D/g, "").includes(significant) ? { text } : { text, exact };
}

/** A format may show a sign by a colour or by brackets, and some programs group the digits of every number, years too. */
function showAmount(value: number, pattern: string): string {
  const [shown, positive] = [value, Math.abs(value)].map((number) => format(pattern, number).trim()) as [
    string,
    string,
  ];
  const looksNegative = (text: string) => /^\D*[-−]|^\(.*\)$|-$/.test(text);
  const unsigned =
    looksNegative(positive) && /[1-9]/.test(positive) && !/\d-\d/.test(positive)
      ? String(Math.abs(value))
      : positive;
  const text = value >= 0 ? unsigned : /^\D*[-−]/.test(shown) ? shown : `-${unsigned}`;
  return /^-?[\d,]+(?:\.\d+)?$/.test(text) ? text.replaceAll(",", "") : text;
}

/** A time of day or a duration stays as it is shown. A date does not, since 01/02/24 has several readings. */
function showDate(serial: number, pattern: string, countsFrom1904: boolean): string {
  const { year, month, day, hours } = getFormatDateInfo(pattern);
  if (!year && !month && !day) return format(pattern, serial).trim();
  const milliseconds = Math.round((serial % 1) * MILLISECONDS_PER_DAY);
  const time = hours || milliseconds !== 0 ? `"T"hh:mm:ss${milliseconds % 1000 === 0 ? "" : ".000"}` : "";
  return format(DATE + time, serial + (countsFrom1904 ? DAYS_FROM_1900_TO_1904 : 0));
}
