import { type Field, TimeUnit, Type } from "@uwdata/flechette";
import {
  createBinaryDecoder,
  formatDate,
  formatInstant,
  fromStoredDecimal,
  fromStoredFloat,
  fromStoredInteger,
  strictUtf8,
} from "../columnar/to-values.js";
import { FileFault, quote } from "../errors.js";
import { parseExactly } from "../parse-exactly.js";
import { type ArrowArray, bytesOf } from "./array.js";

type ReadLeaf = (array: ArrowArray, index: number) => unknown;

const MILLISECONDS_PER_DAY = 86_400_000;

/** Other extension types are read as the type that stores them, as they are from Parquet. */
const EXTENSIONS = new Map<string | undefined, ReadLeaf>([
  ["arrow.json", (array, index) => parseExactly(readText(array, index))],
  [
    "arrow.uuid",
    (array, index) =>
      Buffer.from(bytesOf(array, index))
        .toString("hex")
        .replace(/^(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-"),
  ],
]);

/** Builds the function that reads one value, not null, of a field without children. */
export function readLeaf(
  { type, metadata }: Field,
  column: string,
  warn: (message: string) => void,
): ReadLeaf {
  const extension = EXTENSIONS.get(metadata?.get("ARROW:extension:name"));
  if (extension) return extension;
  switch (type.typeId) {
    case Type.Null:
      return () => undefined;
    case Type.Bool:
      return (array, index) => array.value(index);
    case Type.Int:
    case Type.Duration:
      return converted(fromStoredInteger);
    case Type.Time:
      // Parquet has no unit of seconds, and stores such a time in milliseconds.
      return converted((count: number) =>
        fromStoredInteger(type.unit === TimeUnit.SECOND ? count * 1000 : count),
      );
    case Type.Float:
      return converted(fromStoredFloat);
    case Type.Decimal: {
      const zeros = 10n ** BigInt(Math.max(0, -type.scale));
      return converted((unscaled: bigint) =>
        fromStoredDecimal(BigInt(unscaled) * zeros, Math.max(0, type.scale)),
      );
    }
    case Type.Date:
      return converted((milliseconds: number) => formatDate(Math.floor(milliseconds / MILLISECONDS_PER_DAY)));
    case Type.Timestamp:
      return converted((count: bigint) => formatInstant(count, 3 * type.unit));
    case Type.Utf8:
    case Type.LargeUtf8:
    case Type.Utf8View:
      return readText;
    case Type.Binary:
    case Type.LargeBinary:
    case Type.BinaryView:
    case Type.FixedSizeBinary: {
      const decode = createBinaryDecoder(column, warn);
      return (array, index) => decode(bytesOf(array, index));
    }
    default: {
      const name = Object.entries(Type).find(([, id]) => id === type.typeId)?.[0];
      throw new FileFault(
        `the column ${quote(column)} has Arrow's type ${name}, which is not supported. Cast the column or remove it.`,
      );
    }
  }
}

function readText(array: ArrowArray, index: number): string {
  return strictUtf8.decode(bytesOf(array, index));
}

function converted<Stored>(convert: (value: Stored) => unknown): ReadLeaf {
  return (array, index) => {
    const value = array.value(index);
    if (value === undefined) throw new RangeError("a value lies outside its buffer");
    return convert(value as Stored);
  };
}
