package dev.stepwise.internal.field;

import static java.util.Objects.requireNonNull;

import dev.stepwise.internal.scan.Scans;
import java.lang.invoke.CallSite;
import java.lang.invoke.ConstantCallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Links the {@code invokedynamic} instructions that the rewriter puts in place of accesses. Woven
 * classes name these methods, so their signatures are for ever.
 */
public final class Linker {
  private static final MethodHandles.Lookup OWN = MethodHandles.lookup();
  private static final ClassValue<Map<String, Layout>> LAYOUTS =
      new ClassValue<>() {
        @Override
        protected Map<String, Layout> computeValue(Class<?> type) {
          return new ConcurrentHashMap<>();
        }
      };

  private Linker() {}

  /**
   * Links an access to a bound field.
   *
   * @param action {@code read}, {@code write}, {@code propose} or {@code exchange}
   * @param call the method of the VarHandle or updater that is the first operand, or empty for an
   *     instruction
   */
  public static CallSite field(
      MethodHandles.Lookup caller,
      String action,
      MethodType type,
      Class<?> owner,
      String plan,
      int index,
      String call)
      throws ReflectiveOperationException {
    Layout layout = layout(caller, owner, plan);
    Field field = layout.fields.get(index).field;
    Class<?> value = field.getType();
    MethodType exact =
        switch (action) {
          case "read" -> MethodType.methodType(value, owner);
          case "write" -> MethodType.methodType(void.class, owner, value);
          case "propose" -> MethodType.methodType(boolean.class, owner, value);
          default -> MethodType.methodType(value, owner, value);
        };
    MethodType erased = exact.generic().insertParameterTypes(0, int.class);
    if (action.equals("write") || action.equals("propose")) {
      erased = erased.changeReturnType(exact.returnType());
    }
    MethodHandle target = MethodHandles.insertArguments(OWN.bind(layout, action, erased), 0, index);
    if (Modifier.isStatic(field.getModifiers())) {
      target = target.bindTo(owner);
      exact = exact.dropParameterTypes(0, 1);
    }
    target = target.asType(exact);
    if (action.equals("propose") || action.equals("exchange")) {
      // The rewriter has checked that the expected value is the blank one.
      int expected = type.parameterCount() - 2;
      target =
          MethodHandles.dropArguments(
              target, expected - handles(call), type.parameterType(expected));
    }
    return link(target, type, call);
  }

  /**
   * Links an access to an element of a bound array.
   *
   * @param action {@code read} or {@code write}
   * @param call the method of the VarHandle that is the first operand, or empty for an instruction
   */
  public static CallSite element(
      MethodHandles.Lookup caller, String action, MethodType type, Class<?> array, String call)
      throws ReflectiveOperationException {
    MethodType exact =
        action.equals("read")
            ? MethodType.methodType(array.getComponentType(), array, int.class)
            : MethodType.methodType(void.class, array, int.class, array.getComponentType());
    MethodType erased = exact.generic().changeParameterType(1, int.class);
    if (action.equals("write")) {
      erased = erased.changeReturnType(void.class);
    }
    return link(OWN.findStatic(Elements.class, action, erased).asType(exact), type, call);
  }

  /** Links an access to an element of an array of hardware registers: a volatile one. */
  public static CallSite volatileElement(
      MethodHandles.Lookup caller, String action, MethodType type, Class<?> array, String call) {
    VarHandle.AccessMode mode =
        action.equals("read")
            ? VarHandle.AccessMode.GET_VOLATILE
            : VarHandle.AccessMode.SET_VOLATILE;
    return link(MethodHandles.arrayElementVarHandle(array).toMethodHandle(mode), type, call);
  }

  /**
   * Links the start or the end of a constructor or an operation.
   *
   * @param action {@code beginConstruction}, {@code endConstruction}, {@code enter} or {@code
   *     leave}
   */
  public static CallSite scope(
      MethodHandles.Lookup caller, String action, MethodType type, Class<?> owner, String plan)
      throws ReflectiveOperationException {
    return new ConstantCallSite(OWN.bind(layout(caller, owner, plan), action, type));
  }

  private static int handles(String call) {
    return call.isEmpty() ? 0 : 1;
  }

  private static CallSite link(MethodHandle target, MethodType type, String call) {
    List<Class<?>> dropped = type.parameterList().subList(0, handles(call));
    return new ConstantCallSite(MethodHandles.dropArguments(target, 0, dropped).asType(type));
  }

  /** A scan builds a record of the caller's module, which only that module can allow. */
  private static void openPackage(MethodHandles.Lookup caller) throws ReflectiveOperationException {
    Module module = caller.lookupClass().getModule();
    if (!module.isOpen(caller.lookupClass().getPackageName(), Linker.class.getModule())) {
      MethodHandle addOpens =
          caller.findVirtual(
              Module.class,
              "addOpens",
              MethodType.methodType(Module.class, String.class, Module.class));
      try {
        addOpens.invoke(module, caller.lookupClass().getPackageName(), Linker.class.getModule());
      } catch (Throwable e) {
        throw new InvocationTargetException(e);
      }
    }
  }

  private static Layout layout(MethodHandles.Lookup caller, Class<?> owner, String text)
      throws ReflectiveOperationException {
    Map<String, Layout> layouts = LAYOUTS.get(owner);
    Plan plan = Plan.parse(text);
    if (!layouts.containsKey(text)) {
      openPackage(caller);
      layouts.putIfAbsent(text, new Layout(caller, owner, plan));
    }
    Layout layout = requireNonNull(layouts.get(text));
    if (!layout.components.isEmpty()) {
      Scans.register(owner, plan.statics(), layout);
    }
    return layout;
  }
}
