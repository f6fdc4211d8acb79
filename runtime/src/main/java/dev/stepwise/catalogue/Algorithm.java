package dev.stepwise.catalogue;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Describes an algorithm from the literature. It is recorded as a layer of its own.
 *
 * <p>Its constructors take the number of processes first and, for a register or a snapshot, the
 * initial value second. Its operations take the calling process first. Its plain fields hold the
 * processes' local state, and accesses to them are not steps.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Algorithm {
  /** The name in the catalogue and in agent options. */
  String id();

  /** The authors and the publication. */
  String credit() default "";

  /** The condition that the object's histories meet. */
  Consistency consistency() default Consistency.ATOMIC;

  /** Who may use the object. For a snapshot, who may update and who may read each component. */
  Sharing sharing() default Sharing.MULTI_WRITER;

  /** The weakest condition that the registers below it may meet. */
  Consistency baseConsistency() default Consistency.ATOMIC;

  /** How it shares each register below it. */
  Sharing baseSharing() default Sharing.MULTI_WRITER;

  /** The most processes that it supports. */
  int maxProcesses() default Integer.MAX_VALUE;
}
