package dev.rfun.processor.body;

import dev.rfun.Value;
import dev.rfun.dsl.core.Operation;
import dev.rfun.dsl.library.Operations;
import dev.rfun.dsl.source.Refusal;
import dev.rfun.dsl.source.Span;
import dev.rfun.dsl.types.Builtin;
import dev.rfun.dsl.types.Declaration;
import dev.rfun.dsl.types.Type;
import dev.rfun.dsl.types.Variant;
import dev.rfun.processor.graph.Form;
import dev.rfun.processor.graph.Node;
import dev.rfun.processor.heap.Contents;
import dev.rfun.processor.heap.Heap;
import dev.rfun.processor.knowledge.Effect;
import dev.rfun.processor.knowledge.Knowledge;
import dev.rfun.processor.knowledge.Meaning;
import dev.rfun.processor.knowledge.Member;
import dev.rfun.processor.knowledge.Row;
import dev.rfun.processor.model.Compiler;
import dev.rfun.processor.model.TypeReader;
import dev.rfun.processor.purity.Purity;
import dev.rfun.processor.source.Declarations;
import dev.rfun.processor.source.Subset;
import java.lang.reflect.Executable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;

/** Reads calls that are only ever run forward: the user's helpers, and the JDK's pure methods. */
record HelperCalls(Reading reading) {
  @Nullable Node ofUser(Invocation call) {
    ExecutableElement method = call.method();
    if (Knowledge.isOfJdk(method)) {
      throw unknown(call);
    }
    Inliner inliner = reading.calls.inliner;
    boolean isReadable = Inliner.isFixed(call) && reading.sources.hasCode(method);
    boolean isAccessible = reading.compiler.isAccessible(method, reading.model.element());
    if (isReadable && (call.result() == null || !isAccessible || Inliner.takesFunction(call))) {
      return inliner.inline(call);
    }
    if (isReadable && inliner.isChosen(call)) {
      return inliner.expand(call);
    }
    if (!isAccessible) {
      throw Subset.inaccessible(call.span(), "'" + call.name() + "'");
    }
    if (call.result() == null) {
      throw Inliner.isFixed(call)
          ? Subset.missingSource(call.span(), call.name())
          : Subset.outside(call.span(), "the call of '" + call.name() + "'");
    }
    requirePure(method, call.live().stream().map(Node::type).toList(), call.span());
    Node result =
        reading.graph.op(operation(call), call.span(), operands(call).toArray(Node[]::new));
    return isReadable ? result.offering(call.expansion()) : result;
  }

  void requirePure(ExecutableElement method, List<Type> operands, Span span) {
    Purity purity = new Purity(reading.compiler, reading.model, operands);
    purity.require(method, span);
    reading.constantsRead.addAll(purity.constants());
  }

  Node ofLibrary(Invocation call, Row row) {
    if (row.effect() instanceof Effect.Varies varies) {
      varies(call, varies);
    }
    if (row.effect() instanceof Effect.Writes
        || call.result() == null
        || call.method().isVarArgs()
        || row.meaning() instanceof Meaning.OnStream
        || row.meaning() == Meaning.OnContainer.CLONE) {
      throw unknown(call);
    }
    List<Node> operands = operands(call);
    List<Type> types = operands.stream().map(Node::type).toList();
    requireByContent(call, row, operands);
    Executable code = Member.of(call.method()).reflect();
    Form.Op op =
        new Form.Op(
            operation(call)
                .evaluating(
                    code == null
                        ? null
                        : reading.knowledge.values().evaluator(code, types, call.type())),
            operands,
            null,
            row.loss(),
            false,
            row.image());
    if (reading.graph.evaluated(op) != null) {
      op =
          new Form.Op(
              op.operation().failing(Operation.Failure.NEVER),
              operands,
              null,
              null,
              false,
              row.image());
    }
    Node result = reading.graph.op(op, call.span());
    return row.isFresh()
        ? reading.heap.allocate(result.type(), Contents.Items.holding(result), call.span())
        : result;
  }

  private void varies(Invocation call, Effect.Varies varies) {
    Value first =
        call.live().isEmpty() || !call.live(0).type().equals(Builtin.STRING)
            ? null
            : reading.graph.valueOf(call.live(0));
    if (first != null && first.isList() && varies.isSafe().test(first.asString())) {
      return;
    }
    if (!varies.source().isDefault()) {
      throw Purity.impure(
          Member.of(call.method()).toString(), "it depends on " + varies.source(), call.span());
    }
    Refusal refusal =
        Subset.outside(
            call.span(),
            Member.of(call.method()) + " with " + varies.source(),
            "It would give other results on another machine. " + varies.source().advice());
    if (call.method().isVarArgs()) {
      throw refusal;
    }
    reading.machineDefault = Objects.requireNonNullElse(reading.machineDefault, refusal);
  }

  private void requireByContent(Invocation call, Row row, List<Node> operands) {
    Purity purity = new Purity(reading.compiler, reading.model, List.of());
    for (Node operand : operands) {
      boolean isSpread =
          Declarations.ownerOf(call.method())
                  .getQualifiedName()
                  .contentEquals(Arrays.class.getName())
              && Heap.isArray(operand.type());
      if (!operand.is(Variant.NULL)) {
        row.asks()
            .forEach(
                aspect ->
                    purity.requireByContent(
                        aspect,
                        isSpread ? operand.type().arguments().get(0) : operand.type(),
                        call.name(),
                        call.span()));
      }
      VariableElement constant = reading.constantNodes.get(operand);
      if (constant != null) {
        purity.requireBehaviour(constant, call.name(), call.span());
      } else if (operand.form() instanceof Form.Given && purity.isFunction(operand.type())) {
        throw Purity.impure(call.name(), "it runs a function that it was given", call.span());
      }
    }
  }

  private static Refusal unknown(Invocation call) {
    return Subset.outside(call.span(), "the call of " + Member.of(call.method()));
  }

  private List<Node> operands(Invocation call) {
    return IntStream.range(0, call.live().size()).mapToObj(i -> operand(call, i)).toList();
  }

  /** An object is shared with a call whose result could hold it. */
  Node operand(Invocation call, int index) {
    Row row = reading.knowledge.rowOf(call.method());
    Type result = call.result();
    boolean mayHold =
        result != null
            && (row != null && row.isFresh() ? result.arguments().get(0) : result)
                .holds(this::mayBeOfHeap);
    return mayHold
        ? reading.heap.share(call.live(index), call.expansion(), call.span())
        : call.borrowed(index);
  }

  private boolean mayBeOfHeap(Type type) {
    return type instanceof Type.Parameter
        || (type instanceof Type.Sequence && !type.equals(Builtin.STRING))
        || (type instanceof Type.Named named
            && named.declaration().kind() == Declaration.Kind.OPAQUE
            && !named.declaration().isFloating()
            && !reading.knowledge.isValueClass(named.declaration().qualifiedName()));
  }

  private Operation operation(Invocation call) {
    String owner = reading.compiler.reference(Declarations.ownerOf(call.method()));
    String head =
        call.isCreation()
            ? "new " + owner + (call.type().arguments().isEmpty() ? "" : "<>")
            : (call.receiver() != null
                    ? "$0."
                    : Declarations.isStatic(call.method()) ? owner + "." : "")
                + Compiler.member(call.method());
    return Operations.call(
        head,
        call.receiver() == null ? 0 : 1,
        call.live().stream().map(Node::type).toList(),
        call.type(),
        call.isCreation() || TypeReader.isInexact(call.method().getReturnType()));
  }
}
