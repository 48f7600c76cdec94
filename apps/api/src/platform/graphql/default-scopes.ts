import SchemaBuilder, {
  BasePlugin,
  unwrapOutputFieldType,
  type PothosOutputFieldConfig,
  type SchemaTypes,
} from "@pothos/core";
import type { Permission } from "../security/permissions.ts";

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- Pothos finds its plugins here.
  namespace PothosSchemaTypes {
    interface Plugins<Types extends SchemaTypes> {
      defaultScopes: DefaultScopes<Types>;
    }
  }
}

/** Requires a permission for every field, at any depth, that has no `authScopes` of its own. */
class DefaultScopes<Types extends SchemaTypes> extends BasePlugin<Types> {
  override onOutputFieldConfig(
    field: PothosOutputFieldConfig<Types>,
  ): PothosOutputFieldConfig<Types> {
    const permission = field.pothosOptions.authScopes ? null : this.permissionFor(field);
    if (!permission) return field;
    const pothosOptions = { ...field.pothosOptions, authScopes: { [permission]: true } };
    return { ...field, pothosOptions } as PothosOutputFieldConfig<Types>;
  }

  private permissionFor(field: PothosOutputFieldConfig<Types>): Permission | null {
    const parent = this.buildCache.getTypeConfig(field.parentType);
    if (parent.kind === "Mutation") return "write";
    if (parent.kind !== "Object") return "read";
    // A caller who cannot read still learns the outcome of a change, and the ids to go on with.
    if (field.name === "id" || /^UserError$|Payload$/.test(parent.name)) return null;
    // A type's own scopes cover its scalar fields, but never grant access to other objects.
    const { kind } = this.buildCache.getTypeConfig(unwrapOutputFieldType(field.type));
    return parent.pothosOptions.authScopes && (kind === "Scalar" || kind === "Enum")
      ? null
      : "read";
  }
}

export const DefaultScopesPlugin = "defaultScopes";

// Tests may load this file again while Pothos stays loaded.
SchemaBuilder.allowPluginReRegistration = true;
SchemaBuilder.registerPlugin(DefaultScopesPlugin, DefaultScopes);
