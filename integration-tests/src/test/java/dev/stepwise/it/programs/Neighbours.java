package dev.stepwise.it.programs;

import dev.stepwise.it.subjects.Libraries;
import dev.stepwise.samples.Invoices;
import dev.stepwise.samples.Job;
import dev.stepwise.samples.Uploads;
import java.io.File;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.mockito.Mockito;

/** Programs that share their JVM with other tools and loaders. The argument names one. */
public final class Neighbours {
  private Neighbours() {}

  public static void main(String[] arguments) throws Exception {
    switch (arguments[0]) {
      case "libraries" -> libraries();
      case "mocks" -> Mocks.run();
      case "child-first" -> childFirst(arguments[1]);
      case "own-versions" -> ownVersions();
      case "virtual" -> virtualThreads();
      case "early-job", "early-invoices" -> attached(arguments[0].equals("early-job"));
      default -> throw new IllegalArgumentException(arguments[0]);
    }
  }

  private static void libraries() {
    Libraries.Linked queue = new Libraries.Linked();
    queue.offer(1);
    new Libraries.JcTools().put(1, queue.poll());
  }

  private static final class Mocks {
    @SuppressWarnings("DirectInvocationOnMock") // That the stub answers is what is tested.
    static void run() throws Exception {
      Job mock = Mockito.mock(Job.class);
      Mockito.when(mock.priority()).thenReturn(7);
      Uploads.main(new String[0]);
      System.out.println("mocked " + mock.priority());
    }
  }

  /** The loader has its own copy of the runtime, and asks its parent last. */
  private static void childFirst(String classpath) throws Exception {
    List<URL> urls = new ArrayList<>();
    for (String entry : classpath.split(File.pathSeparator, -1)) {
      urls.add(Path.of(entry).toUri().toURL());
    }
    try (URLClassLoader loader =
        new URLClassLoader(urls.toArray(URL[]::new)) {
          @Override
          protected synchronized Class<?> loadClass(String name, boolean resolve)
              throws ClassNotFoundException {
            Class<?> known = findLoadedClass(name);
            return known != null
                ? known
                : findResource(name.replace('.', '/') + ".class") != null
                    ? findClass(name)
                    : super.loadClass(name, resolve);
          }
        }) {
      loader
          .loadClass("dev.stepwise.samples.Uploads")
          .getMethod("main", String[].class)
          .invoke(null, (Object) new String[0]);
    }
  }

  private static void ownVersions() throws Exception {
    for (String name :
        List.of(
            "net.bytebuddy.ByteBuddy",
            "org.objectweb.asm.ClassReader",
            "com.fasterxml.jackson.core.JsonFactory")) {
      System.out.println(Class.forName(name).getProtectionDomain().getCodeSource().getLocation());
    }
    Uploads.main(new String[0]);
  }

  /** Four at a time, which is as many as the job has slots for. */
  private static void virtualThreads() throws Exception {
    Job job = new Job();
    Method start = Thread.class.getMethod("startVirtualThread", Runnable.class);
    for (int round = 0; round < 2_500; round++) {
      List<Thread> threads = new ArrayList<>();
      for (int i = 0; i < 4; i++) {
        int value = 4 * round + i;
        threads.add((Thread) start.invoke(null, (Runnable) () -> job.setSent(value)));
      }
      for (Thread thread : threads) {
        thread.join();
      }
    }
  }

  /** Loads one class before the agent comes, and uses both afterwards. */
  private static void attached(boolean job) throws Exception {
    System.out.println(job ? new Job().priority() : new Invoices().nextNumber());
    System.out.println("waiting");
    System.in.read();
    System.out.println(new Job().priority() + new Invoices().nextNumber());
  }
}
