/** Internal: reads class files and their declarations without loading any class. */
@NullMarked
package dev.stepwise.internal.classfile;

import org.jspecify.annotations.NullMarked;
