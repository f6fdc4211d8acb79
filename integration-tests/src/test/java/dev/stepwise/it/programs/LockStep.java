package dev.stepwise.it.programs;

import dev.stepwise.byzantine.DynamicAgreement;
import dev.stepwise.byzantine.EarlyConsensus;
import dev.stepwise.byzantine.EventOrder;
import dev.stepwise.byzantine.KeyedConsensus;
import dev.stepwise.byzantine.KingConsensus;
import dev.stepwise.byzantine.ParallelConsensus;
import dev.stepwise.byzantine.ReliableBroadcast;
import dev.stepwise.byzantine.RotorCoordinator;
import dev.stepwise.byzantine.TrimmedAgreement;
import dev.stepwise.register.RegisterFactory;
import dev.stepwise.simulation.OmegaExtraction;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.stream.IntStream;

/** Runs the algorithms in which all processes make one call together, on real threads. */
final class LockStep {
  private LockStep() {}

  /** The Byzantine ones have one or two faulty nodes, and the fewest correct ones that suffice. */
  static void runAll(ExecutorService pool, int round) throws Exception {
    int f = 1 + round % 2;
    int n = 2 * f + 1;
    ReliableBroadcast broadcast = new ReliableBroadcast(n, f, 6);
    together(pool, n, p -> broadcast.broadcast(p, p));
    RotorCoordinator rotor = new RotorCoordinator(n, f);
    together(pool, n, p -> rotor.rotate(p, p));
    KingConsensus king = new KingConsensus(n, f);
    together(pool, n, p -> king.propose(p, p < round % n));
    TrimmedAgreement trimmed = new TrimmedAgreement(n, f);
    together(pool, n, p -> trimmed.propose(p, p * p));
    EarlyConsensus early = new EarlyConsensus(n, f);
    together(pool, n, p -> early.propose(p, p % 3));
    KeyedConsensus keyed = new KeyedConsensus(n, f);
    together(pool, n, p -> keyed.propose(p, p < round % n ? null : 1.0));
    ParallelConsensus parallel = new ParallelConsensus(n, f);
    together(
        pool,
        n,
        p ->
            parallel.propose(
                p,
                List.of(new ParallelConsensus.Pair(7, 1), new ParallelConsensus.Pair(p % 2, p))));
    DynamicAgreement dynamic = new DynamicAgreement(n + 1, f);
    together(pool, n + 1, p -> dynamic.converge(p, p * p, p == n ? 2 : 0, p == n ? 1 : 4));
    EventOrder order = new EventOrder(n + 1, f);
    together(
        pool,
        n + 1,
        p -> order.order(p, p / n, p == n ? List.of(9.0) : List.of(1.0 * p, 1.0, 2.0, 3.0)));
    OmegaExtraction extraction = new OmegaExtraction(2, 1, RegisterFactory.hardware());
    together(pool, 2, p -> extraction.extract(p, p == round % 3 ? 3 : 32));
  }

  /** What one process does. */
  interface Part {
    Object play(int process) throws Exception;
  }

  /** Runs each process on a thread of its own, and waits for all. */
  static void together(ExecutorService pool, int processes, Part part) throws Exception {
    List<Callable<Object>> tasks =
        IntStream.range(0, processes).<Callable<Object>>mapToObj(p -> () -> part.play(p)).toList();
    for (Future<Object> done : pool.invokeAll(tasks)) {
      done.get();
    }
  }
}
