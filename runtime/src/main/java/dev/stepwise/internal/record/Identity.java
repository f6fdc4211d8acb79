package dev.stepwise.internal.record;

import org.jspecify.annotations.Nullable;

/** What the recorder knows about one Java object. It does not refer to the object. */
final class Identity {
  final long number;

  /** How steps show the object. Threads may race to compute it, with equal results. */
  @Nullable String text;

  /** For a recorded object: its name and constructor site, and the chunk that last named it. */
  String name = "";

  int site;
  int chunk;

  /** One bit per kind of interference that has been recorded for the object. */
  volatile int interference;

  Identity(long number) {
    this.number = number;
  }
}
