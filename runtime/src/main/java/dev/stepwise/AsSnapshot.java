package dev.stepwise;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a private field a component of an atomic snapshot object, which {@link Stepwise#scan} reads
 * at one instant. Any thread may write any component.
 *
 * <p>The annotated instance fields of a class form one snapshot object, and its static ones
 * another. An annotated array is a snapshot object of its own, with one component per element.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface AsSnapshot {
  /**
   * An implementation of {@code dev.stepwise.snapshot.Snapshot}. The default is {@code
   * WaitFreeSnapshot}.
   */
  Class<?> value() default void.class;
}
