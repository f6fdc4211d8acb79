package dev.stepwise.internal.classfile;

import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds class files. */
public interface ClassSource {
  /** Returns the bytes of the class with this internal name, or null if there is none. */
  byte @Nullable [] read(String name) throws IOException;

  /** Returns a loader that finds the class files on a class path, and Stepwise's own. */
  static URLClassLoader loaderOf(List<Path> classpath) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path entry : classpath) {
      urls.add(entry.toUri().toURL());
    }
    return new URLClassLoader(urls.toArray(URL[]::new), ClassSource.class.getClassLoader());
  }

  /** Returns the source of a loader's classes. It does not keep the loader alive. */
  static ClassSource of(ClassLoader loader) {
    WeakReference<ClassLoader> reference = new WeakReference<>(loader);
    return name -> {
      ClassLoader alive = reference.get();
      try (InputStream in = alive == null ? null : alive.getResourceAsStream(name + ".class")) {
        return in == null ? null : in.readAllBytes();
      }
    };
  }
}
