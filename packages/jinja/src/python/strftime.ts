import { unsupported } from "../limits.js";

const MONTHS = "January February March April May June July August September October November December";
const WEEKDAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday";
const MS_PER_DAY = 86_400_000;

const SHORTHANDS: Record<string, string> = {
  c: "%a %b %e %T %Y",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  R: "%H:%M",
  T: "%H:%M:%S",
  x: "%D",
  X: "%T",
};

/** `datetime.strftime` for a local time without a zone, in English as under Python's default locale. */
export function strftime(date: Date, format: string): string {
  const [year, month, day, hour] = [date.getFullYear(), date.getMonth(), date.getDate(), date.getHours()];
  const monthName = MONTHS.split(" ")[month] as string;
  const weekday = WEEKDAYS.split(" ")[date.getDay()] as string;

  return format.replace(/%(-?)(.?)/gs, (directive, unpadded: string, code: string) => {
    const pad = (number: number, width = 2, fill = "0") =>
      String(number).padStart(unpadded ? 0 : width, fill);
    const shorthand = SHORTHANDS[code];
    if (shorthand) return strftime(date, shorthand);
    const fields: Record<string, string> = {
      a: weekday.slice(0, 3),
      A: weekday,
      b: monthName.slice(0, 3),
      B: monthName,
      d: pad(day),
      e: pad(day, 2, " "),
      f: pad(date.getMilliseconds() * 1000, 6),
      H: pad(hour),
      I: pad(hour % 12 || 12),
      j: pad((Date.UTC(year, month, day) - Date.UTC(year, 0, 0)) / MS_PER_DAY, 3),
      m: pad(month + 1),
      M: pad(date.getMinutes()),
      p: hour < 12 ? "AM" : "PM",
      S: pad(date.getSeconds()),
      u: String(date.getDay() || 7),
      w: String(date.getDay()),
      y: pad(year % 100),
      Y: String(year),
      z: "",
      Z: "",
      "%": "%",
    };
    return fields[code] ?? unsupported(`the date format "${directive}"`);
  });
}
