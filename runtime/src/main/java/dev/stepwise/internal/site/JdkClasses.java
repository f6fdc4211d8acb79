package dev.stepwise.internal.site;

import java.util.regex.Pattern;

/** How the explorer treats the classes of the JDK, by their internal names. */
public final class JdkClasses {
  private static final Pattern OBSERVED =
      Pattern.compile(
          "java/lang/Iterable|java/util/((concurrent/(atomic/|locks/)?|function/|stream/|random/)[^/]+"
              + "|(?!Locale|ResourceBundle|ServiceLoader|Currency|\\w*TimeZone|\\w*Calendar|Date"
              + "|Format|Properties|Scanner|UUID|Base64|HexFormat|\\w*Exception)[^/]+)");

  private static final Pattern HARMLESS =
      Pattern.compile(
          "java/lang/(Object|String|Boolean|Byte|Character|Short|Integer|Long|Float|Double|Number"
              + "|Math|StrictMath|Class|Enum|Record|Thread|ThreadGroup|Runtime|Module|\\w*ClassLoader"
              + "|Throwable|\\w*Exception|\\w*Error|ref/\\w*Reference|invoke/Var\\w+|reflect/Array)"
              + "|java/math/\\w+|java/time/(Duration|Period)|java/io/PrintStream"
              + "|java/util/(Locale|regex/Pattern|logging/\\w+|\\w*Exception)"
              + "|(jdk/internal|sun)/misc/Unsafe|jdk/internal/(util|access|reflect|vm)/[\\w/$]+");

  private JdkClasses() {}

  /** Tells whether the accesses inside a class are steps: collections and concurrency utilities. */
  public static boolean isObserved(String name) {
    return OBSERVED.matcher(name).matches();
  }

  /**
   * Tells whether the methods of a class that is not observed neither use nor change anything that
   * explored threads could tell one another by.
   */
  public static boolean isHarmless(String name) {
    return HARMLESS.matcher(name).matches();
  }
}
