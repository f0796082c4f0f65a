// Building blocks for schemas. The browser imports only types from schema files, so TypeBox stays out of the page.
import { type ObjectOptions, type SchemaOptions, type TProperties, type TSchema, Type } from '@sinclair/typebox';

/** An object that refuses keys that it does not know. */
export const Strict = <Properties extends TProperties>(properties: Properties, options: ObjectOptions = {}) =>
  Type.Object(properties, { additionalProperties: false, ...options });

/** A group of settings that may be left out as a whole: each of its keys has a default. */
export const Section = <Properties extends TProperties>(properties: Properties, description: string) =>
  Strict(properties, { default: {}, description });

/** One of a few words. */
export const OneOf = <const Word extends string>(words: readonly Word[], options: SchemaOptions = {}) =>
  Type.Union(
    words.map((word) => Type.Literal(word)),
    options,
  ) as TSchema & { static: Word };

export const Nullable = <Schema extends TSchema>(schema: Schema, options: SchemaOptions = {}) =>
  Type.Union([schema, Type.Null()], options);

/** No position or length on a desktop is larger. */
export const maxCoordinate = 65_535;

export const Coordinate = Type.Integer({ minimum: -maxCoordinate, maximum: maxCoordinate });
export const Length = Type.Integer({ minimum: 1, maximum: 16_384 });
export const Id = Type.Integer({ minimum: 1, maximum: 0xffff_ffff });
