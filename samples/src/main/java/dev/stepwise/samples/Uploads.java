package dev.stepwise.samples;

import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Three workers race for each of a batch of jobs, while a monitor promotes those that lag. */
public final class Uploads {
  private static final int WORKERS = 3;
  private static final int JOBS = 50;
  private static final int PACKETS = 10;
  private static final int WINDOW = 3;

  private Uploads() {}

  public static void main(String[] arguments) throws InterruptedException, ExecutionException {
    List<Job> jobs = Stream.generate(Job::new).limit(JOBS).toList();
    AtomicInteger uploaded = new AtomicInteger();
    CyclicBarrier nextJob = new CyclicBarrier(WORKERS + 1);
    Threads.run(
        "worker",
        WORKERS + 1,
        number -> {
          for (Job job : jobs) {
            nextJob.await();
            if (number == WORKERS) {
              monitor(job);
            } else if (job.claim("worker-" + number)) {
              upload(job);
              uploaded.incrementAndGet();
            } else {
              job.setPriority(job.owner() == null ? 0 : 1);
            }
          }
        });
    System.out.println("uploaded " + uploaded + " of " + JOBS + " jobs");
  }

  private static void upload(Job job) {
    int acked = 0;
    for (int sent = 1; sent <= PACKETS; sent++) {
      job.setSent(sent);
      if (sent == PACKETS || sent - acked >= WINDOW - job.priority()) {
        acked = sent;
        job.setAcked(acked);
      }
    }
  }

  private static void monitor(Job job) {
    for (int look = 0; look < PACKETS; look++) {
      if (job.inFlight() >= WINDOW - 1) {
        job.setPriority(2);
      }
    }
  }
}
