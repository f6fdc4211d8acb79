package dev.stepwise.junit;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Runs a test, or each test of a class, in many schedules. The test starts its own threads. It
 * fails if an assertion fails or an exception escapes on any of them, if they deadlock, or if an
 * object with {@link dev.stepwise.Operation} methods breaks its specification or its claims.
 *
 * <p>Each schedule runs on a new instance of a reloaded copy of the test class, with all its set-up
 * and tear-down methods.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE, ElementType.ANNOTATION_TYPE})
@ExtendWith(ExploreExtension.class)
public @interface Explore {
  /** How to search: {@code "auto"}, {@code "exhaustive"}, {@code "bounded"} or {@code "pct"}. */
  String search() default "auto";

  /** Searches all schedules with up to so many preemptions, unless it is -1. */
  int preemptions() default -1;

  /** The budget of each search, or -1 for the default. */
  int schedules() default -1;

  /** Seeds the sampling of schedules. */
  long seed() default 0;

  /** The seconds after which the verdict is unknown. */
  int timeoutSeconds() default 300;

  /** A schedule that a report has printed, which is then the only one to run. */
  String replay() default "";
}
