import { constantOf } from "../../ir/instance.js";
import { inputArray, inputMap, inputStruct, ownValue } from "../../runtime/values/input.js";
import { outputMap, outputObject } from "../../runtime/values/output.js";
import type { Row } from "../../runtime/values/shapes.js";
import type { DataType } from "../../types/data-type.js";
import type { MapValue, Value } from "../../types/value.js";
import { type Conversion, fieldKeys, inputConversion, isInherited, keyReading, outputConversion } from "../boundary.js";
import type { Options } from "../options.js";

function bind([run, ...constants]: Conversion): (value: unknown) => unknown {
  const last = constants.map(constantOf) as never[];
  return (value) => run(value as never, ...last);
}

export function propertyReader(name: string): (object: Row) => unknown {
  return isInherited(name) ? (object) => ownValue(object, name) : (object) => object[name];
}

export function objectBuilder(names: readonly string[]): (values: readonly unknown[]) => Row {
  // On a copy of this, even __proto__ is an own property, so assigning to it sets no prototype.
  const blank: Row = Object.fromEntries(names.map((name) => [name, null]));
  return (values) => {
    const object = { ...blank };
    for (let index = 0; index < names.length; index++) object[names[index]] = values[index];
    return object;
  };
}

export function inputConverter(type: DataType, column: string, options: Options): (value: unknown) => Value {
  switch (type.kind) {
    case "array": {
      const element = inputConverter(type.elementType, `${column}[]`, options);
      return (value) => {
        const array = inputArray(value, column);
        return array && Array.from(array, element);
      };
    }
    case "map": {
      const key = inputConverter(type.keyType, `${column} (key)`, options);
      const item = inputConverter(type.valueType, `${column}[]`, options);
      return (value) => {
        const entries = inputMap(value, column, keyReading(type.keyType));
        return entries && { keys: entries.map((entry) => key(entry[0])), values: entries.map((entry) => item(entry[1])) };
      };
    }
    case "struct": {
      const names = fieldKeys(type);
      const readers = names.map(propertyReader);
      const fields = type.fields.map((field, ordinal) => inputConverter(field.dataType, `${column}.${names[ordinal]}`, options));
      return (value) => {
        const object = inputStruct(value, column);
        return object && fields.map((field, ordinal) => field(readers[ordinal](object)));
      };
    }
    default:
      return bind(inputConversion(type, column, options)) as (value: unknown) => Value;
  }
}

export function outputConverter(type: DataType, column: string, options: Options): (value: Value) => unknown {
  const convert = presentConverter(type, column, options);
  return convert ? (value) => (value === null ? null : convert(value as never)) : (value) => value;
}

function presentConverter(type: DataType, column: string, options: Options): ((value: never) => unknown) | undefined {
  const inner = (innerType: DataType): ((value: Value) => unknown) => outputConverter(innerType, column, options);
  switch (type.kind) {
    case "array": {
      const element = inner(type.elementType);
      return (array: Value[]) => array.map(element);
    }
    case "map": {
      const [key, item] = [inner(type.keyType), inner(type.valueType)];
      const build = options.map === "object" ? outputObject : outputMap;
      return ({ keys, values }: MapValue) => build(keys.map(key), values.map(item));
    }
    case "struct": {
      const build = objectBuilder(fieldKeys(type));
      const fields = type.fields.map((field) => inner(field.dataType));
      return (struct: Value[]) => build(fields.map((field, ordinal) => field(struct[ordinal])));
    }
    default: {
      const conversion = outputConversion(type, column, options);
      return conversion && bind(conversion);
    }
  }
}
