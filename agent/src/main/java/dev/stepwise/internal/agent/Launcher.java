package dev.stepwise.internal.agent;

import java.lang.instrument.Instrumentation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs before the command line's {@code main}, as the jar's {@code Launcher-Agent-Class}. */
public final class Launcher {
  private Launcher() {}

  /**
   * Lets the explorer rewrite the JDK's collections, and the checker copy those of a specification.
   */
  public static void agentmain(@Nullable String options, Instrumentation instrumentation) {
    ThisJvm.launched(instrumentation);
    Map<String, Set<Module>> opens = new HashMap<>();
    for (String name :
        List.of(
            "lang", "util", "util.concurrent", "util.concurrent.atomic", "util.concurrent.locks")) {
      opens.put("java.".concat(name), Set.of(Launcher.class.getModule()));
    }
    instrumentation.redefineModule(
        Object.class.getModule(), Set.of(), Map.of(), opens, Set.of(), Map.of());
  }
}
