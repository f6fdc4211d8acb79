package dev.stepwise.internal.marker;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks the object that stands for an annotated field. Its constructor takes the field's name, its
 * initial value and the name of its {@code Consistency} first.
 */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface FieldLayer {}
