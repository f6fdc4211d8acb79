package dev.stepwise.renaming;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.internal.marker.Construction;

/**
 * Gives processes with distinct names from a large range distinct names from a small one. Each
 * process calls it at most once. Unless an implementation says otherwise, p callers get names from
 * 1 to 2p-1.
 */
@Construction
@Shared(model = "renaming")
public interface Renaming {
  /** Returns the caller's new name. */
  @Operation
  int rename(int process, long name);
}
