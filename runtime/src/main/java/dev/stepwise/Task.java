package dev.stepwise;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A specification that relates inputs to outputs, for an object whose calls need not have an order.
 * Name the class in {@link Shared#spec}. It needs a constructor without parameters.
 *
 * <p>Each call of an operation is one participant. The input is its argument, or the list of its
 * arguments if it has none or several. The task is asked at every return, about all calls so far.
 *
 * @param <I> the type of the inputs
 * @param <O> the type of the outputs
 */
public interface Task<I, O> {
  /**
   * Tells whether the outputs so far are allowed. Both lists are in the order of the calls, and a
   * call that has not returned has the output null.
   */
  boolean allows(List<I> inputs, List<@Nullable O> outputs);
}
