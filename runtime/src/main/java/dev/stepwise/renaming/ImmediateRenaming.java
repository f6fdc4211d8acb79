package dev.stepwise.renaming;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.internal.memory.Unbounded;
import dev.stepwise.register.RegisterFactory;
import dev.stepwise.snapshot.ImmediateSnapshot;
import dev.stepwise.snapshot.OneShotImmediateSnapshot;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Adaptive renaming in O(n³) steps, from a tree of immediate snapshots (Borowsky and Gafni,
 * Immediate Atomic Snapshots and Fast Renaming, PODC 1993).
 *
 * <p>The callers with a view of s names share the 2s-1 places after their start. The greatest name
 * in the view takes the farthest, and the others go on from there in the opposite direction.
 */
@Algorithm(
    id = "rename-is",
    credit = "Borowsky and Gafni, PODC 1993",
    oneShot = true,
    baseSharing = Sharing.SINGLE_WRITER)
public final class ImmediateRenaming implements Renaming {
  /** An object, and below it one for each size of view. */
  private record Node(ImmediateSnapshot<Long> meeting, Unbounded<Node> bySize) {
    static Node of(int processes, RegisterFactory base) {
      return new Node(
          new OneShotImmediateSnapshot<>(processes, base),
          new Unbounded<>(() -> of(processes, base)));
    }
  }

  private final Node root;

  /** Creates the object. */
  public ImmediateRenaming(int processes, RegisterFactory base) {
    root = Node.of(processes, base);
  }

  @Override
  @Bound("n")
  @Operation(progress = Progress.WAIT_FREE)
  public int rename(int process, long name) {
    Node node = root;
    int place = 0;
    for (int direction = 1; ; direction = -direction) {
      List<@Nullable Long> view = node.meeting().updateAndScan(process, name);
      int size = 1;
      boolean greatest = true;
      for (int other = 0; other < view.size(); other++) {
        Long seen = view.get(other);
        if (other != process && seen != null) {
          Names.requireDistinct(name, seen);
          size++;
          greatest &= seen < name;
        }
      }
      place += direction * (2 * size - 1);
      if (greatest) {
        return place;
      }
      node = node.bySize().get(size);
    }
  }
}
