package dev.stepwise.catalogue;

/** Who may use a register, from the narrowest to the widest. */
public enum Sharing {
  /** One writer and one reader. */
  SINGLE_READER,
  /** One writer and any readers. */
  SINGLE_WRITER,
  /** Any writers and any readers. */
  MULTI_WRITER
}
