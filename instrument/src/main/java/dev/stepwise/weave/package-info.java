/** Weaving as a step of a Maven or Gradle build. */
@NullMarked
package dev.stepwise.weave;

import org.jspecify.annotations.NullMarked;
