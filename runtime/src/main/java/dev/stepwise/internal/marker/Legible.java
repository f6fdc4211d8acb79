package dev.stepwise.internal.marker;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks an immutable value of the library's whose text holds nothing of a user's. A step shows that
 * text, and a record is written by content even as a value of an algorithm.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Legible {}
