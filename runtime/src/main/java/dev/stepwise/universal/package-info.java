/** Universal constructions: any sequential object, made linearizable by consensus. */
@NullMarked
package dev.stepwise.universal;

import org.jspecify.annotations.NullMarked;
