// Turns Arrow's arrays into the values that JSON would give. Flechette's own values would not do: it replaces invalid
// UTF-8, and shortens a value whose offsets are wrong.

import { ExactNumber, isRecord, stringifyJson } from "@thinkpack/core";
import { type DataType, type Field, Type } from "@uwdata/flechette";
import { toObject } from "../columnar/to-values.js";
import { FileFault, quote } from "../errors.js";
import { type ArrowArray, rangeOf } from "./array.js";
import { readLeaf } from "./read-leaf.js";

interface BatchContext {
  path: string[];
  isInList: boolean;
  warn(message: string): void;
}

/** Made once for each field of the schema, and given each batch's array. A null is read as undefined. */
type Bind = (array: ArrowArray) => (index: number) => unknown;

export type BindStruct = (arrays: ArrowArray[]) => (index: number) => Record<string, unknown>;

export function bindStruct(fields: Field[], context: BatchContext): BindStruct {
  const repeated = fields.find(({ name }, index) => fields.findIndex((other) => other.name === name) < index);
  if (repeated)
    throw new FileFault(
      `two columns are named ${quote([...context.path, repeated.name].join("."))}. Rename one.`,
    );
  const binds = fields.map(
    (field) =>
      [field.name ?? "", bindField(field, { ...context, path: [...context.path, field.name] })] as const,
  );
  return (arrays) => {
    const readers = binds.map(([name, bind], index) => [name, bind(arrays[index] as ArrowArray)] as const);
    return (index) =>
      toObject(
        readers.map(([name, read]) => [name, read(index)]),
        context.isInList,
      );
  };
}

function bindField(field: Field, context: BatchContext): Bind {
  const bind = bindPresent(field, context);
  return (array) => {
    const read = bind(array);
    const hasNulls = array.nullCount > 0 && array.validity !== undefined;
    return (index) => {
      if (!(index >= 0 && index < array.length)) throw new RangeError("a value lies outside its column");
      return hasNulls && !array.isValid(index) ? undefined : read(index);
    };
  };
}

function bindPresent(field: Field, context: BatchContext): Bind {
  const { type } = field;
  switch (type.typeId) {
    case Type.Struct: {
      const bind = bindStruct(type.children, context);
      return (array) => bind(array.children);
    }
    case Type.List:
    case Type.LargeList:
    case Type.ListView:
    case Type.LargeListView:
    case Type.FixedSizeList:
      return bindList(bindField(type.children[0], { ...context, isInList: true }));
    case Type.Map: {
      const bind = bindList(bindEntry(type.children[0].type, context));
      return (array) => {
        const read = bind(array);
        return (index) => Object.fromEntries(read(index) as [string, unknown][]);
      };
    }
    case Type.Dictionary:
      return bindDictionary(bindField({ ...field, type: type.dictionary }, context));
    default: {
      const read = readLeaf(field, context.path.join("."), context.warn);
      return (array) => (index) => read(array, index);
    }
  }
}

function bindList(bindItem: Bind): Bind {
  return (array) => {
    const read = bindItem(array.children[0] as ArrowArray);
    return (index) => {
      const [start, end] = rangeOf(array, index);
      const items = [];
      for (let at = start; at < end; at++) items.push(read(at) ?? null);
      return items;
    };
  };
}

function bindEntry(entry: DataType, context: BatchContext): Bind {
  const binds = ("children" in entry ? entry.children : []).map((field) => bindField(field, context));
  return ({ children }) => {
    const readers = binds.map((bind, index) => bind(children[index] as ArrowArray));
    return (index) => {
      const [key, value = null] = readers.map((read) => read(index));
      if (isRecord(key) || Array.isArray(key)) throw new Error("a map has lists or structs as its keys");
      return [key instanceof ExactNumber ? stringifyJson(key) : String(key), value];
    };
  };
}

/** A dictionary has one part, and one more for each delta that extends it. */
function bindDictionary(bindValue: Bind): Bind {
  return (array) => {
    const parts = array.dictionary.data.map((part) => ({ length: part.length, read: bindValue(part) }));
    return (index) => {
      let key = Number(array.values[index]);
      for (const { length, read } of parts) {
        if (key < length) return read(key);
        key -= length;
      }
      throw new RangeError("a value lies outside its dictionary");
    };
  };
}
