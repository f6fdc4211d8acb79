package dev.stepwise.internal.agent;

import dev.stepwise.internal.classfile.ClassIndex;
import dev.stepwise.internal.classfile.ClassSource;
import dev.stepwise.internal.plan.Refusal;
import dev.stepwise.internal.rewrite.Rewriter;
import dev.stepwise.internal.rewrite.Settings;
import dev.stepwise.internal.support.WeakIdentityMap;
import java.lang.instrument.ClassFileTransformer;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Hands each loaded class to the rewriter. The JVM swallows exceptions, so it reports its own. */
final class Transformer implements ClassFileTransformer {
  private final Settings settings;
  private final WeakIdentityMap<Rewriter> rewriters = new WeakIdentityMap<>();
  private final Set<String> reported = ConcurrentHashMap.newKeySet();

  Transformer(Settings settings) {
    this.settings = settings;
  }

  @Override
  public byte @Nullable [] transform(
      @Nullable ClassLoader loader,
      @Nullable String name,
      @Nullable Class<?> redefined,
      java.security.@Nullable ProtectionDomain domain,
      byte[] bytes) {
    if (loader == null
        || loader instanceof Reloader
        || loader == ClassLoader.getPlatformClassLoader()
        || (name != null && isOffLimits(name))) {
      return null;
    }
    try {
      Rewriter rewriter = rewriters.get(loader);
      if (rewriter == null) {
        rewriter = rewriters.putIfAbsent(loader, new Rewriter(ClassSource.of(loader), settings));
      }
      return rewriter.rewrite(bytes);
    } catch (Refusal e) {
      report("cannot rewrite " + e.getMessage());
    } catch (RuntimeException | Error e) {
      report("cannot rewrite " + String.valueOf(name).replace('/', '.') + ": " + e);
    }
    return null;
  }

  /** A nest is refused as a whole, and so with the same words for each of its classes. */
  private void report(String problem) {
    if (reported.add(problem)) {
      settings.problems().accept(problem);
    }
  }

  private static boolean isOffLimits(String name) {
    return ClassIndex.isJdk(name)
        || name.startsWith("dev/stepwise/shaded/")
        || (name.startsWith("dev/stepwise/internal/")
            && !name.startsWith("dev/stepwise/internal/field/"));
  }
}
