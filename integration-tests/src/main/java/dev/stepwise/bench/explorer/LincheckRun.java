package dev.stepwise.bench.explorer;

import dev.stepwise.samples.Invoices;
import dev.stepwise.samples.MichaelScottQueue;
import dev.stepwise.samples.TreiberStack;
import java.util.concurrent.atomic.AtomicLong;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionResult;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.verifier.LinearizabilityVerifier;
import org.jetbrains.lincheck.datastructures.verifier.Verifier;
import org.jspecify.annotations.Nullable;

/**
 * Lincheck's model checker on the samples. Given a class, threads and operations, it prints its
 * warm executions a second. Given nothing, it looks for the racy counter's fault with its defaults.
 */
public final class LincheckRun {
  private static final int SCENARIOS = 4;
  private static final AtomicLong EXECUTIONS = new AtomicLong();

  private LincheckRun() {}

  /** Lincheck verifies the results of each execution once, which counts them. */
  public static final class Counting implements Verifier {
    private final Verifier verifier;

    public Counting(Class<?> specification) {
      verifier = new LinearizabilityVerifier(specification);
    }

    @Override
    public boolean verifyResults(ExecutionScenario scenario, ExecutionResult results) {
      EXECUTIONS.incrementAndGet();
      return verifier.verifyResults(scenario, results);
    }
  }

  /** The stack under Lincheck's annotation. */
  public static final class OfStack {
    private final TreiberStack stack = new TreiberStack();

    @Operation
    public void push(int value) {
      stack.push(value);
    }

    @Operation
    public @Nullable Integer pop() {
      return stack.pop();
    }
  }

  /** The queue under Lincheck's annotation. */
  public static final class OfQueue {
    private final MichaelScottQueue queue = new MichaelScottQueue();

    @Operation
    public void enqueue(int value) {
      queue.enqueue(value);
    }

    @Operation
    public @Nullable Integer dequeue() {
      return queue.dequeue();
    }
  }

  /** The racy counter under Lincheck's annotation. */
  public static final class OfCounter {
    private final Invoices invoices = new Invoices();

    @Operation
    public int nextNumber() {
      return invoices.nextNumber();
    }
  }

  public static void main(String[] arguments) {
    if (arguments.length == 0) {
      new ModelCheckingOptions().check(OfCounter.class);
      return;
    }
    ModelCheckingOptions options =
        new ModelCheckingOptions()
            .threads(Integer.parseInt(arguments[1]))
            .actorsPerThread(Integer.parseInt(arguments[2]))
            .actorsBefore(0)
            .actorsAfter(0)
            .invocationsPerIteration(VersusLincheck.SCHEDULES)
            .iterations(SCENARIOS)
            .verifier(Counting.class);
    Class<?> type =
        arguments[0].equals(TreiberStack.class.getName()) ? OfStack.class : OfQueue.class;
    VersusLincheck.printRate(
        () -> {
          options.check(type);
          return EXECUTIONS.getAndSet(0);
        });
  }
}
