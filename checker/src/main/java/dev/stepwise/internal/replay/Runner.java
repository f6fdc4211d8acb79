package dev.stepwise.internal.replay;

import static java.util.Objects.requireNonNull;

import dev.stepwise.internal.history.Action;
import dev.stepwise.internal.history.Composite;
import dev.stepwise.internal.history.Special;
import dev.stepwise.internal.run.RecordedObject;
import dev.stepwise.internal.site.OperationSite;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Builds instances of a specification class and calls them. It is used on a sandbox's thread. */
final class Runner {
  private final SpecClass spec;
  private final Constructor<?> constructor;
  private final List<?> constructorArguments;
  private final Function<Action, OperationSite> operations;
  private final Rebuilder rebuilder;

  Runner(
      SpecClass spec,
      RecordedObject.Birth birth,
      Function<Action, OperationSite> operations,
      Rebuilder rebuilder) {
    this.spec = spec;
    this.operations = operations;
    this.rebuilder = rebuilder;
    constructor = spec.constructor(birth.type().descriptor());
    constructorArguments = constructor.getParameterCount() == 0 ? List.of() : birth.arguments();
  }

  /** Tells whether the constructor does all that the recorded one did. */
  boolean repeatsConstruction() {
    return spec.isOwn() || !constructorArguments.isEmpty();
  }

  Object create(Sandbox sandbox) {
    sandbox.enter();
    try {
      return constructor.newInstance(rebuilder.all(constructorArguments, null));
    } catch (ReflectiveOperationException | IllegalArgumentException e) {
      throw new CannotReplay(
          "constructing "
              + spec.type.getName()
              + " failed with "
              + (e.getCause() == null ? e : e.getCause()));
    } finally {
      sandbox.leave();
    }
  }

  /** Returns the action with the instance's answer in plain form, or null if the call blocks. */
  @Nullable Action call(Sandbox sandbox, Object instance, Action action) {
    Method method = spec.method(operations.apply(action));
    Action answer;
    boolean blocked;
    sandbox.enter();
    try {
      answer = invoke(method, instance, action);
    } finally {
      blocked = sandbox.leave();
    }
    return blocked ? null : answer;
  }

  private Action invoke(Method method, Object instance, Action action) {
    try {
      @Nullable Object[] arguments = rebuilder.all(action.arguments(), instance);
      boolean changeable = action.arguments().stream().anyMatch(Composite.class::isInstance);
      Object before = changeable ? plain(arguments, instance) : null;
      Object result = method.invoke(instance, arguments);
      if (changeable && !Objects.equals(before, plain(arguments, instance))) {
        throw new CannotReplay(
            method.getName()
                + " changes its argument, which the recording does not show; let it return its result");
      }
      return Action.returned(
          action.name(),
          action.argument(),
          method.getReturnType() == void.class ? Special.VOID : plain(result, instance));
    } catch (InvocationTargetException e) {
      Throwable thrown = requireNonNull(e.getCause());
      if (thrown instanceof VirtualMachineError || thrown instanceof LinkageError) {
        throw new CannotReplay(method.getName() + " failed on replay with " + thrown);
      }
      return new Action(
          action.name(), action.argument(), Action.Outcome.THREW, thrown.getClass().getName());
    } catch (IllegalAccessException | IllegalArgumentException e) {
      throw new CannotReplay(
          method + " cannot be called with the recorded arguments: " + e.getMessage());
    }
  }

  private @Nullable Object plain(@Nullable Object result, Object instance) {
    return Answers.plain(result, spec.codecs, instance);
  }
}
