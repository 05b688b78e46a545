import { z } from 'zod';
import { cellTypes, type CellType } from '../../kernel/fields.js';
import type { FileKind } from '../../kernel/file-kind.js';
import { snakeCase } from '../../kernel/text.js';

/** One column of a kind of file, as its schema describes it. */
export interface Field {
  readonly name: string;
  readonly column: string;
  readonly type: CellType | 'choice';
  readonly choices: readonly string[];
  readonly required: boolean;
  readonly help: string;
  readonly schema: z.ZodType;
}

const known = new WeakMap<z.ZodObject, readonly Field[]>();

export function fieldsOf({ schema }: FileKind): readonly Field[] {
  const shape: Record<string, z.ZodType> = schema.shape;
  const fields = known.get(schema) ?? Object.entries(shape).map(([name, field]) => fieldOf(name, field));
  known.set(schema, fields);
  return fields;
}

function fieldOf(name: string, schema: z.ZodType): Field {
  const layers = layersOf(schema);
  const core = layers.at(-1);
  const choices = core instanceof z.ZodEnum ? core.options.map(String) : [];
  const declared = layers.map((layer) => cellTypes.get(layer)?.cell).find((type) => type !== undefined);
  const bare = core instanceof z.ZodNumber ? 'integer' : core instanceof z.ZodBoolean ? 'boolean' : 'text';
  return {
    name,
    column: snakeCase(name),
    type: choices.length > 0 ? 'choice' : (declared ?? bare),
    choices,
    required: !schema.safeParse(undefined).success,
    help: layers.find((layer) => layer.description)?.description ?? '',
    schema,
  };
}

/** A schema, then each that it wraps. */
function layersOf(schema: z.ZodType): z.ZodType[] {
  const { innerType, in: input } = schema.def as { innerType?: z.ZodType; in?: z.ZodType };
  const inner = innerType ?? input;
  return inner ? [schema, ...layersOf(inner)] : [schema];
}
