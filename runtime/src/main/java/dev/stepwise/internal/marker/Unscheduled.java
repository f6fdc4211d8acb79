package dev.stepwise.internal.marker;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method whose work is the same whoever does it and whenever, such as making an object when
 * it is first needed. It and all that it calls make no steps.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Unscheduled {}
