package dev.stepwise.internal.plan;

import dev.stepwise.internal.field.Plan;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * A field with one of the three annotations.
 *
 * @param owner the internal name of its class
 * @param plan the plan that binds it, or null if the hardware implements it in place
 * @param index its place in that plan
 */
public record AnnotatedField(
    String owner,
    String name,
    Type type,
    boolean isStatic,
    Plan.Kind kind,
    @Nullable Plan plan,
    int index) {
  /** Tells whether the annotation applies to the elements and not to the field. */
  public boolean isArray() {
    return type.getSort() == Type.ARRAY && kind != Plan.Kind.CONSENSUS;
  }

  /** Returns the type of the values that are read and written. */
  public Type valueType() {
    return isArray() ? Type.getType(type.getDescriptor().substring(1)) : type;
  }

  /** Returns the class and the field, for messages. */
  public String fullName() {
    return owner.replace('/', '.') + "." + name;
  }
}
