package dev.stepwise.catalogue;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** A step bound that depends on the number of processes. It takes the place of {@code maxSteps}. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Bound {
  /**
   * A formula with whole numbers, {@code + - *}, parentheses, {@code log(..)} to base 2 rounded up
   * and {@code sqrt(..)} rounded down. The letter {@code n} is the number of processes, and any
   * other an algorithm's first parameter.
   */
  String value();
}
