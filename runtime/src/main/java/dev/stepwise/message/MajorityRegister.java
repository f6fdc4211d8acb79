package dev.stepwise.message;

import static java.util.Objects.requireNonNull;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import dev.stepwise.internal.marker.Legible;
import dev.stepwise.internal.support.Require;
import dev.stepwise.register.Register;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An atomic register on 2t+1 replicas, of which t may crash (Attiya, Bar-Noy and Dolev, Sharing
 * Memory Robustly in Message-Passing Systems, JACM 1995; for many writers after Lynch and
 * Shvartsman, FTCS 1997).
 *
 * <p>An operation has two phases, and each waits for a majority. The first finds the newest
 * version. The second spreads a newer one or, in a read, that one. The replicas are the nodes from
 * 0, and the processes those after them. A message may still arrive in its sender's next phase, and
 * is lost after that. On real threads the t replicas soon crash.
 *
 * @param <T> the type of the value
 */
@Algorithm(
    id = "abd",
    credit = "Attiya, Bar-Noy and Dolev, JACM 1995",
    parameters = "t=1",
    scenarios = {"write(1) | read(), read()", "write(1), read() | write(2), read()"})
public final class MajorityRegister<T extends @Nullable Object> implements Register<T> {
  @Legible
  private static final class Note<T extends @Nullable Object> {
    final long phase;
    final Replica.Version<T> version;

    Note(long phase, Replica.Version<T> version) {
      this.phase = phase;
      this.version = version;
    }

    @Override
    public String toString() {
      return "phase " + phase + ", " + version;
    }
  }

  private final Replica.Version<T> initial;
  private final List<Replica<T>> replicas;
  private final List<Channels<Note<T>>> channels; // each process's own
  private final long[] phases; // each process's own

  /** Creates the register. */
  public MajorityRegister(int processes, T initial, int t) {
    Replica.Version<T> first = new Replica.Version<>(0, 0, initial);
    this.initial = first;
    replicas =
        IntStream.rangeClosed(0, 2 * Require.within(t, 0, Short.MAX_VALUE, "t"))
            .mapToObj(node -> new Replica<>(first, node < t))
            .toList();
    channels = Stream.generate(Channels<Note<T>>::new).limit(processes).toList();
    phases = new long[processes];
  }

  @Override
  @Bound("18*(2*t+1)")
  @Operation(progress = Progress.WAIT_FREE)
  public T read(int process) {
    Replica.Version<T> newest = phase(process, initial);
    phase(process, newest);
    return newest.value;
  }

  @Override
  @Bound("18*(2*t+1)")
  @Operation(progress = Progress.WAIT_FREE)
  public void write(int process, T value) {
    phase(process, new Replica.Version<>(phase(process, initial).number + 1, process, value));
  }

  /** Offers a version to all replicas, and returns the newest that a majority answers with. */
  private Replica.Version<T> phase(int process, Replica.Version<T> offered) {
    Channels<Note<T>> own = channels.get(process);
    int self = replicas.size() + process;
    long phase = ++phases[process];
    own.keep(letter -> letter.body().phase == phase - 1);
    for (int node = 0; node < replicas.size(); node++) {
      own.send(new Letter<>(self, node, new Note<>(phase, offered)));
    }
    Replica.Version<T> newest = offered;
    for (int answers = 0; 2 * answers < replicas.size(); ) {
      Letter<Note<T>> letter = requireNonNull(own.next());
      if (letter.to() != self) {
        serve(own, letter);
      } else {
        own.receive(letter);
        if (letter.body().phase == phase) {
          answers++;
          newest = newest.orNewer(letter.body().version);
        }
      }
    }
    return newest;
  }

  private void serve(Channels<Note<T>> own, Letter<Note<T>> request) {
    int node = request.to();
    own.deliver(node, request);
    Replica.Version<T> stored = replicas.get(node).offer(request.body().version);
    if (stored != null) {
      own.relay(node, new Letter<>(node, request.from(), new Note<>(request.body().phase, stored)));
    }
  }
}
