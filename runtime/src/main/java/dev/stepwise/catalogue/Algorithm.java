package dev.stepwise.catalogue;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Describes an algorithm from the literature. It is recorded as a layer of its own.
 *
 * <p>Its constructors take the number of processes first. The one that fields and the explorer use
 * then takes an initial value if it is a register or a snapshot, an int for each of its {@link
 * #parameters}, and maybe a {@code RegisterFactory}. Its operations take the calling process first.
 * Its plain fields hold the processes' local state, and accesses to them are not steps.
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

  /** The values that it takes. */
  Range range() default Range.ANY;

  /**
   * The values that it keeps in the registers below it. If it takes any, it keeps those there too.
   */
  Range baseRange() default Range.ANY;

  /**
   * The names of its further parameters, with the values that they have unless a user gives others:
   * {@code "k=2"}.
   */
  String[] parameters() default {};

  /**
   * How many registers it takes from its {@code RegisterFactory}, as a formula like that of a
   * {@link Bound}. It is empty if there is no fixed number.
   */
  String registers() default "";

  /** Whether each process makes at most one call. That goes without saying for consensus. */
  boolean oneShot() default false;

  /**
   * The scenarios to explore unless a user asks for others, such as {@code "write(1) | read(),
   * read()"}. Without any they are generated.
   */
  String[] scenarios() default {};
}
