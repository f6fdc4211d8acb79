/**
 * Internal: the one entry point that rewritten code calls. The agent defines this package in the
 * bootstrap class loader, so it refers to JDK classes only.
 */
@NullMarked
package dev.stepwise.internal.probe;

import org.jspecify.annotations.NullMarked;
