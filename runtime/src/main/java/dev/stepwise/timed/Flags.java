package dev.stepwise.timed;

import dev.stepwise.internal.support.Require;
import dev.stepwise.register.Register;
import dev.stepwise.register.RegisterFactory;
import java.util.List;
import java.util.stream.Stream;

/** A flag for each of the values from 0 up to a limit, which says that it has been proposed. */
final class Flags {
  private final List<Register<Boolean>> proposed;

  Flags(int processes, int values, RegisterFactory base) {
    int count = Require.within(values, 1, Short.MAX_VALUE, "b");
    proposed = Stream.generate(() -> base.create(processes, false)).limit(count).toList();
  }

  void raise(int process, int value) {
    proposed.get(Require.within(value, 0, proposed.size() - 1L, "a proposal")).write(process, true);
  }

  boolean hasOther(int process, int value) {
    for (int other = 0; other < proposed.size(); other++) {
      if (other != value && proposed.get(other).read(process)) {
        return true;
      }
    }
    return false;
  }
}
