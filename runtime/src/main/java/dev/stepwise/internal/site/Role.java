package dev.stepwise.internal.site;

/** The layer that a recorded class belongs to. */
public enum Role {
  /** A user's object. Its values are recorded by content. */
  OBJECT,
  /** An annotated field. Its values are recorded by identity. */
  FIELD,
  /** An algorithm. Its values are recorded by identity, after the process number. */
  CONSTRUCTION,
  /** A base object, whose operations are steps. */
  BASE
}
