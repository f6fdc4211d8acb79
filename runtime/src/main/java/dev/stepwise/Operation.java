package dev.stepwise;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method whose calls, results and exceptions make up an object's history. Only the
 * outermost call on an object counts. An overriding method inherits the declaration.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Operation {
  /** The progress that the operation claims. */
  Progress progress() default Progress.BLOCKING;

  /**
   * The most accesses to the layer directly below that one call may make, or -1 for no bound. An
   * access to an annotated field is one step, whatever implements the field.
   */
  int maxSteps() default -1;

  /** The model operation that this method stands for, if not the one that its name suggests. */
  String as() default "";

  /** Whether only one thread may ever call this method on an object, as a sole producer does. */
  boolean singleThread() default false;
}
