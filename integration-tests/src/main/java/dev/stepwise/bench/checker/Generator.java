package dev.stepwise.bench.checker;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes the history of a simulated run. Each move picks a process at random, which calls, takes
 * effect or returns, so two thirds of the processes are in flight at any time.
 *
 * @param faulty whether the object gives one wrong answer, nine tenths of the way through
 * @param timeouts how many calls never return, on average; with any, the run is also cut off at its
 *     end
 * @param intervals whether to write LinP's format instead of JSON lines, and no peeks, so that its
 *     fastest mode applies
 */
public record Generator(
    String model, int operations, int processes, boolean faulty, int timeouts, boolean intervals) {
  private static final class Client {
    Subject.@Nullable Call call;
    @Nullable Object result;
    boolean tookEffect;
    long start;
  }

  /** Writes the file, which is the same for the same settings. */
  public Path write(Path folder) throws IOException {
    Path file =
        folder.resolve(
            "%s-%s-%s-%s-%s.%s"
                .formatted(
                    model,
                    operations,
                    processes,
                    faulty ? "bad" : "good",
                    timeouts,
                    intervals ? "log" : "jsonl"));
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(intervals ? "# " + model.replace("-", "") + "\n" : "");
      simulate(out);
    }
    return file;
  }

  private void simulate(Writer out) throws IOException {
    Random random = new Random(operations);
    Subject subject = new Subject(model, processes, random);
    Client[] clients = Stream.generate(Client::new).limit(processes).toArray(Client[]::new);
    int called = 0;
    int open = 0;
    int faultAt = faulty ? operations / 10 * 9 : -1;
    for (long time = 0; called < operations || (open > 0 && timeouts == 0); time += 2) {
      int process = random.nextInt(processes);
      Client client = clients[process];
      Subject.Call call = client.call;
      if (called == faultAt && open == 0) {
        fault(out, subject, time);
        called++;
      } else if (call == null && called < operations && called != faultAt) {
        client.call = subject.nextCall(process, !intervals);
        client.start = time;
        client.tookEffect = false;
        event(out, process, "invoke", client.call, client.call.argument());
        called++;
        open++;
      } else if (call != null
          && random.nextInt(2 * operations) < timeouts
          && !call.name().equals("update")) {
        event(out, process, "info", call, null);
        client.call = null;
        open--;
      } else if (call != null && !client.tookEffect) {
        client.result = subject.apply(call);
        client.tookEffect = true;
      } else if (call != null) {
        complete(out, process, call, client.result, client.start, time);
        client.call = null;
        open--;
      }
    }
  }

  /**
   * Nothing else runs meanwhile, and a register is written just before, so no order can hide the
   * fault.
   */
  private void fault(Writer out, Subject subject, long time) throws IOException {
    if (model.equals("cas-register")) {
      alone(out, subject, new Subject.Call("write", 0L), time);
    }
    alone(out, subject, subject.misbehave(), time);
  }

  private void alone(Writer out, Subject subject, Subject.Call call, long time) throws IOException {
    event(out, 0, "invoke", call, call.argument());
    complete(out, 0, call, subject.apply(call), time, time + 1);
  }

  private void complete(
      Writer out, int process, Subject.Call call, @Nullable Object result, long start, long end)
      throws IOException {
    event(out, process, "ok", call, result);
    if (intervals) {
      out.write(
          call.name() + " " + (result == null ? -1 : result) + " " + start + " " + end + "\n");
    }
  }

  private void event(
      Writer out, int process, String type, Subject.Call call, @Nullable Object value)
      throws IOException {
    if (!intervals) {
      out.write(
          "{\"process\":"
              + process
              + ",\"type\":\""
              + type
              + "\",\"f\":\""
              + call.name()
              + "\",\"value\":"
              + value
              + "}\n");
    }
  }
}
