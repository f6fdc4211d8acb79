package dev.stepwise.internal.classfile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.VarInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Frame;

/** Finds where the loops of a method start, and which locals the rest of the method still reads. */
public final class LoopHeads extends Analyzer<BasicValue> {
  /** A local variable. */
  public record Local(int index, Type type) {}

  private final Code code;
  private final BitSet[] successors;
  private final BitSet heads = new BitSet();

  private LoopHeads(Code code) {
    super(new BasicInterpreter());
    this.code = code;
    successors = new BitSet[code.instructions.size()];
    Arrays.setAll(successors, i -> new BitSet());
  }

  /** Returns the first instruction of each loop, with the locals that are live there. */
  public static Map<AbstractInsnNode, List<Local>> of(Code code) {
    if (code.instructions.stream().noneMatch(LabelNode.class::isInstance)) {
      return Map.of();
    }
    try {
      return new LoopHeads(code).find();
    } catch (AnalyzerException e) {
      throw new IllegalArgumentException(
          "malformed method " + code.method.name + ": " + e.getMessage(), e);
    }
  }

  @Override
  protected void newControlFlowEdge(int from, int to) {
    successors[from].set(to);
    if (to <= from) {
      heads.set(to);
    }
  }

  @Override
  protected boolean newControlFlowExceptionEdge(int from, int to) {
    successors[from].set(to);
    return true;
  }

  private Map<AbstractInsnNode, List<Local>> find() throws AnalyzerException {
    Frame<BasicValue>[] frames = analyze(code.owner.name, code.method);
    BitSet[] live = heads.isEmpty() ? successors : liveness();
    Map<AbstractInsnNode, List<Local>> loops = new LinkedHashMap<>();
    for (int head : heads.stream().toArray()) {
      AbstractInsnNode first = code.instructions.get(head);
      boolean unbuilt = code.isBeforeSuper(first);
      for (; first.getOpcode() < 0; first = first.getNext()) {
        unbuilt |=
            first instanceof FrameNode frame
                && frame.local.stream().anyMatch(LabelNode.class::isInstance);
      }
      // An object whose constructor has not run cannot be passed on, and frames name it by its
      // place.
      if (!unbuilt) {
        List<Local> locals = new ArrayList<>();
        for (int local : live[head].stream().toArray()) {
          Type type = frames[head].getLocal(local).getType();
          if (type != null && type.getSort() != Type.VOID) {
            locals.add(new Local(local, type));
          }
        }
        loops.put(first, locals);
      }
    }
    return loops;
  }

  private BitSet[] liveness() {
    BitSet[] live = new BitSet[successors.length];
    Arrays.setAll(live, i -> new BitSet());
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int i = live.length - 1; i >= 0; i--) {
        BitSet before = new BitSet();
        for (int next = successors[i].nextSetBit(0);
            next >= 0;
            next = successors[i].nextSetBit(next + 1)) {
          before.or(live[next]);
        }
        if (code.instructions.get(i) instanceof VarInsnNode use) {
          before.set(use.var, use.getOpcode() < Opcodes.ISTORE);
        } else if (code.instructions.get(i) instanceof IincInsnNode increment) {
          before.set(increment.var);
        }
        changed |= !before.equals(live[i]);
        live[i] = before;
      }
    }
    return live;
  }
}
