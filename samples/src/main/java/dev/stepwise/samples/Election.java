package dev.stepwise.samples;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.Task;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** An object whose specification is a task: of all who stand, exactly one wins. */
@Shared(spec = Election.OneWinner.class)
public class Election {
  /** While there is no winner, some call must still be running. */
  public static final class OneWinner implements Task<String, Boolean> {
    @Override
    public boolean allows(List<String> names, List<@Nullable Boolean> won) {
      int winners = Collections.frequency(won, true);
      return winners == 1 || (winners == 0 && won.contains(null));
    }
  }

  final AtomicReference<@Nullable String> winner = new AtomicReference<>();

  @Operation
  public boolean stand(String name) {
    return winner.compareAndSet(null, name);
  }

  /** Two can find the seat empty. */
  public static final class CheckThenAct extends Election {
    @Override
    public boolean stand(String name) {
      if (winner.get() != null) {
        return false;
      }
      winner.set(name);
      return true;
    }
  }
}
