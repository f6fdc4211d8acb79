package dev.stepwise.internal.memory;

/**
 * A local variable of each process.
 *
 * @param <E> its type
 */
public final class PerProcess<E> {
  private final Object[] values;

  public PerProcess(int processes, E initial) {
    values = new Object[processes];
    for (int process = 0; process < processes; process++) {
      values[process] = initial;
    }
  }

  @SuppressWarnings("unchecked") // Nothing else is stored.
  public E get(int process) {
    return (E) values[process];
  }

  public void set(int process, E value) {
    values[process] = value;
  }
}
