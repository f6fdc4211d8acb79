package dev.stepwise.internal.marker;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks an interface whose implementations follow the conventions of {@code Algorithm}. */
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.TYPE)
public @interface Construction {}
