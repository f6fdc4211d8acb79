package dev.stepwise.renaming;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.internal.support.Once;
import dev.stepwise.register.RegisterFactory;
import dev.stepwise.snapshot.Snapshot;
import dev.stepwise.snapshot.WaitFreeSnapshot;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * Adaptive renaming from a snapshot (Attiya, Bar-Noy, Dolev, Peleg and Reischuk, Renaming in an
 * Asynchronous Environment, JACM 1990; for shared memory by Attiya and Welch).
 *
 * <p>A caller claims a name, and keeps it if its scan shows no other claim to it. Otherwise it
 * claims the free name that has its own rank among the callers. That can take exponentially many
 * rounds.
 */
@Algorithm(
    id = "rename-snapshot",
    credit = "Attiya, Bar-Noy, Dolev, Peleg and Reischuk, JACM 1990",
    oneShot = true,
    baseSharing = Sharing.SINGLE_WRITER,
    registers = "n")
public final class SnapshotRenaming implements Renaming {
  private record Claim(int name, long original) {}

  private static final Claim NONE = new Claim(0, 0);

  private final Once once;
  private final Snapshot<Claim> claims;

  /** Creates the object. */
  public SnapshotRenaming(int processes, RegisterFactory base) {
    once = new Once(processes);
    claims = new WaitFreeSnapshot<>(processes, Collections.nCopies(processes, NONE), base);
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE)
  public int rename(int process, long name) {
    once.check(process);
    int wanted = 1;
    while (true) {
      claims.update(process, process, new Claim(wanted, name));
      List<Claim> view = claims.scan(process);
      BitSet taken = new BitSet();
      int rank = 1;
      for (int other = 0; other < view.size(); other++) {
        Claim claim = view.get(other);
        if (other != process && claim.name() > 0) {
          Names.requireDistinct(name, claim.original());
          taken.set(claim.name());
          rank += claim.original() < name ? 1 : 0;
        }
      }
      if (!taken.get(wanted)) {
        return wanted;
      }
      for (wanted = 0; rank > 0; rank--) {
        wanted = taken.nextClearBit(wanted + 1);
      }
    }
  }
}
