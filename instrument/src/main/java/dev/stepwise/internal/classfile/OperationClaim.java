package dev.stepwise.internal.classfile;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Bound;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.MethodNode;

/**
 * What {@code Operation} and {@code Bound} state about a method.
 *
 * @param bound the step bound as a formula in n, or empty
 */
public record OperationClaim(
    String method, String as, Progress progress, String bound, boolean singleThread) {
  /** Returns the method's own claim, or null if it is not annotated. */
  static @Nullable OperationClaim of(MethodNode method) {
    Attributes operation = Attributes.find(method.visibleAnnotations, Operation.class);
    if (operation == null) {
      return null;
    }
    Attributes formula = Attributes.find(method.visibleAnnotations, Bound.class);
    int maxSteps = operation.integer("maxSteps");
    String constant = maxSteps < 0 ? "" : Integer.toString(maxSteps);
    String as = operation.string("as");
    return new OperationClaim(
        method.name,
        as.isEmpty() ? method.name : as,
        operation.constant("progress", Progress.class),
        formula == null ? constant : formula.string("value"),
        operation.flag("singleThread"));
  }
}
