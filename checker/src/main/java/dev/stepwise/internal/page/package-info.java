/** Internal: a report as one offline HTML file. */
@NullMarked
package dev.stepwise.internal.page;

import org.jspecify.annotations.NullMarked;
