package dev.stepwise.internal.support;

import java.util.Collection;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Guesses which name a user meant. */
public final class Spelling {
  private Spelling() {}

  /** Words the error for a name that is none of those known. */
  public static String noSuch(String kind, String name, Collection<String> known) {

    return "there is no %s \"%s\"%s; the %ss are %s"
        .formatted(kind, name, hint(name, known), kind, String.join(", ", known));
  }

  /** Words the error for a word that is none of those allowed. */
  public static String notAmong(String word, Collection<String> allowed) {
    return "\"" + word + "\" is not one of " + String.join(", ", allowed) + hint(word, allowed);
  }

  /** Returns " (did you mean x?)", or nothing if no known name is near. */
  public static String hint(String name, Collection<String> known) {
    String guess = nearest(name, known);
    return guess == null ? "" : " (did you mean " + guess + "?)";
  }

  /** Returns the first of the known names that the fewest slips lead to, or null if all are far. */
  public static @Nullable String nearest(String name, Collection<String> known) {
    String typed = name.toLowerCase(Locale.ROOT);
    int fewest = Math.min(3, (typed.length() + 1) / 3) + 1;
    String best = null;
    for (String candidate : known) {
      int slips =
          Math.abs(candidate.length() - typed.length()) < fewest
              ? slips(typed, candidate.toLowerCase(Locale.ROOT))
              : fewest;
      if (slips < fewest) {
        fewest = slips;
        best = candidate;
      }
    }
    return best;
  }

  /** Counts insertions, deletions, substitutions and swaps of neighbours. */
  private static int slips(String a, String b) {
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int best = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        best = Math.min(best, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
        boolean swapped =
            i > 1
                && j > 1
                && a.charAt(i - 1) == b.charAt(j - 2)
                && a.charAt(i - 2) == b.charAt(j - 1);
        cost[i][j] = swapped ? Math.min(best, cost[i - 2][j - 2] + 1) : best;
      }
    }
    return cost[a.length()][b.length()];
  }
}
