package dev.stepwise.renaming;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import dev.stepwise.register.RegisterFactory;
import java.util.ArrayList;
import java.util.List;

/**
 * Renaming into 1 to n(n+1)/2, from a triangle of splitters (Moir and Anderson, Wait-Free
 * Algorithms for Fast, Long-Lived Renaming, SCP 1995).
 *
 * <p>Each move leaves at least one process behind, so a caller stops within n splitters. Its name
 * is its splitter's place, row by row. The splitters tell callers apart by their process numbers.
 */
@Algorithm(
    id = "grid-renaming",
    credit = "Moir and Anderson, SCP 1995",
    oneShot = true,
    registers = "n*(n+1)")
@Shared(model = "static-renaming")
public final class GridRenaming implements Renaming {
  private final int processes;
  private final List<Splitter> grid = new ArrayList<>();

  /** Creates the object. */
  public GridRenaming(int processes, RegisterFactory base) {
    this.processes = processes;
    while (grid.size() < processes * (processes + 1) / 2) {
      grid.add(new Splitter(processes, base));
    }
  }

  @Override
  @Bound("n")
  @Operation(progress = Progress.WAIT_FREE)
  public int rename(int process, long name) {
    int down = 0;
    int right = 0;
    while (true) {
      int place = processes * down - down * (down - 1) / 2 + right;
      Splitter.Direction move = grid.get(place).enter(process);
      if (move == Splitter.Direction.STOP) {
        return place + 1;
      }
      down += move == Splitter.Direction.DOWN ? 1 : 0;
      right += move == Splitter.Direction.RIGHT ? 1 : 0;
    }
  }
}
