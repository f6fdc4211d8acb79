package dev.stepwise.internal.record;

import dev.stepwise.internal.event.AccessEvent;
import dev.stepwise.internal.event.ClassEvent;
import dev.stepwise.internal.event.OperationEvent;
import dev.stepwise.internal.event.ProblemEvent;
import dev.stepwise.internal.site.AccessSite;
import dev.stepwise.internal.site.ClassSite;
import dev.stepwise.internal.site.OperationSite;
import dev.stepwise.internal.site.Site;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** The sites and the problems. Each is written when it arises, and again in every chunk. */
final class Descriptors {
  private record Problem(String message, boolean deadlock) {}

  private static final int MAX_PROBLEMS = 100;

  private final List<Problem> problems = new CopyOnWriteArrayList<>();
  private volatile Site[] sites = new Site[256];
  private volatile StepSite[] steps = new StepSite[256];
  private volatile int count;

  /** Whether JFR is in use. Until then no event class is loaded, which saves start-up time. */
  private volatile boolean writing;

  Site get(int number) {
    return sites[number];
  }

  /** Returns an access site in the form that recording a step needs. */
  StepSite step(int number) {
    return steps[number];
  }

  int register(Site site) {
    int number = add(site);
    if (writing) {
      write(number);
    }
    return number;
  }

  void problem(String message, boolean deadlock) {
    Problem problem = new Problem(message, deadlock);
    synchronized (problems) {
      if (problems.contains(problem) || (problems.size() >= MAX_PROBLEMS && !deadlock)) {
        return;
      }
      problems.add(problem);
    }
    if (writing) {
      writeProblems();
    }
  }

  int problemCount() {
    return problems.size();
  }

  void writeAll() {
    writing = true;
    for (int number = 1; number <= count; number++) {
      write(number);
    }
    writeProblems();
  }

  void writeProblems() {
    for (int i = 0; i < problems.size(); i++) {
      ProblemEvent event = new ProblemEvent();
      event.number = i + 1;
      event.deadlock = problems.get(i).deadlock();
      event.message = problems.get(i).message();
      event.commit();
    }
  }

  private synchronized int add(Site site) {
    int number = count + 1;
    Site[] all = number < sites.length ? sites : Arrays.copyOf(sites, 2 * number);
    all[number] = site;
    sites = all;
    if (site instanceof AccessSite access) {
      StepSite[] prepared = number < steps.length ? steps : Arrays.copyOf(steps, all.length);
      prepared[number] = new StepSite(access);
      steps = prepared;
    }
    count = number;
    return number;
  }

  private void write(int number) {
    Site site = get(number);
    if (site instanceof ClassSite type) {
      ClassEvent event = new ClassEvent();
      event.site = number;
      event.className = type.className();
      event.label = type.label();
      event.descriptor = type.descriptor();
      event.role = type.role().name();
      event.model = type.model();
      event.spec = type.spec();
      event.consistency = type.consistency().name();
      event.processes = type.processes();
      event.commit();
    } else if (site instanceof OperationSite operation) {
      OperationEvent event = new OperationEvent();
      event.site = number;
      event.label = operation.label();
      event.method = operation.method();
      event.descriptor = operation.descriptor();
      event.as = operation.as();
      event.role = operation.role().name();
      event.progress = operation.progress().name();
      event.bound = operation.bound();
      event.singleThread = operation.singleThread();
      event.source = operation.source();
      event.commit();
    } else if (site instanceof AccessSite access) {
      AccessEvent event = new AccessEvent();
      event.site = number;
      event.kind = access.kind().name();
      event.verb = access.verb();
      event.location = access.location();
      event.shape = access.shape();
      event.source = access.source();
      event.commit();
    }
  }
}
