package dev.stepwise.internal.replay;

import dev.stepwise.internal.history.BadInput;
import dev.stepwise.internal.support.RuntimePackages;
import java.io.IOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The classes on {@code --classpath}. A name in a recording can reach no others. */
public final class UserClasses implements AutoCloseable {

  private final ClassLoader loader;
  private final boolean own;

  UserClasses(ClassLoader loader) {
    this.loader = loader;
    own = false;
  }

  public UserClasses(List<Path> classpath) {
    List<URL> urls = new ArrayList<>();
    for (Path entry : classpath) {
      try {
        urls.add(entry.toUri().toURL());
      } catch (MalformedURLException e) {
        throw new BadInput("--classpath: " + entry + " is no valid path");
      }
    }
    ClassLoader runtimeOnly =
        new ClassLoader(ClassLoader.getPlatformClassLoader()) {
          @Override
          protected Class<?> findClass(String name) throws ClassNotFoundException {
            if (RuntimePackages.contain(name)) {
              return UserClasses.class.getClassLoader().loadClass(name);
            }
            throw new ClassNotFoundException(name);
          }
        };
    loader = new URLClassLoader(urls.toArray(URL[]::new), runtimeOnly);
    own = true;
  }

  ClassLoader loader() {
    return loader;
  }

  /** Loads a class from the class path, without initialising it. */
  Class<?> load(String name) {
    Class<?> type = find(name);
    if (own && type.getClassLoader() != loader) {
      throw missing(name);
    }
    return type;
  }

  /** Finds the class of a value, which may be one of the JDK's, without initialising it. */
  Class<?> find(String name) {
    if (name.endsWith("[]")) {
      return find(name.substring(0, name.length() - 2)).arrayType();
    }
    for (Class<?> primitive :
        List.of(
            boolean.class,
            byte.class,
            char.class,
            short.class,
            int.class,
            long.class,
            float.class,
            double.class)) {
      if (primitive.getName().equals(name)) {
        return primitive;
      }
    }
    try {
      return Class.forName(name, false, loader);
    } catch (ClassNotFoundException e) {
      throw missing(name);
    }
  }

  @Override
  public void close() throws IOException {
    if (own) {
      ((URLClassLoader) loader).close();
    }
  }

  private static CannotReplay missing(String name) {
    return new CannotReplay(
        "checking it needs the class " + name + "; name its jar or folder with --classpath");
  }
}
