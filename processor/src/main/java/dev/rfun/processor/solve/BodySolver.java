package dev.rfun.processor.solve;

import dev.rfun.Value;
import dev.rfun.dsl.compile.Loss;
import dev.rfun.dsl.core.Block;
import dev.rfun.dsl.core.CoreFunction;
import dev.rfun.dsl.core.Operator;
import dev.rfun.dsl.core.Port;
import dev.rfun.dsl.core.Rewriter;
import dev.rfun.dsl.core.Spelling;
import dev.rfun.dsl.core.Step;
import dev.rfun.dsl.core.Target;
import dev.rfun.dsl.core.Term;
import dev.rfun.dsl.core.Variable;
import dev.rfun.dsl.source.Finding;
import dev.rfun.dsl.source.Message;
import dev.rfun.dsl.source.Span;
import dev.rfun.processor.graph.Expansion;
import dev.rfun.processor.graph.Graph;
import dev.rfun.processor.graph.Node;
import dev.rfun.processor.graph.Ranges;
import dev.rfun.processor.graph.Region;
import dev.rfun.processor.solve.Stuck.Verdict;
import dev.rfun.processor.source.Subset;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * Turns the graph of a whole body into a function. One that is not solved still runs forward, to
 * find a witness.
 */
public final class BodySolver {
  /**
   * A function, and what it loses.
   *
   * @param wishes what the solver would have spelled out to get further, the most promising first
   */
  public record Result(CoreFunction function, List<Loss> losses, List<Set<Expansion>> wishes) {}

  private final String name;
  private final CoreFunction.Origin origin;
  private final Region region;
  private final List<Node> parameters;
  private final Node input;
  private final Node result;
  private final Structure structure;

  public BodySolver(
      String name,
      CoreFunction.Origin origin,
      Graph graph,
      List<Node> parameters,
      Node input,
      Node result) {
    this.name = name;
    this.origin = origin;
    this.region = graph.region();
    this.parameters = parameters;
    this.input = input;
    this.result = result;
    this.structure = new Structure(graph.work(), region, List.of(result));
  }

  public Result solve() {
    List<Variable> outputs = List.of(new Variable("result", result.type()));
    try {
      Block block =
          Inversion.solve(
                  new Schedule(structure, region, parameters, Map.of()),
                  List.of(input),
                  List.of(result),
                  outputs,
                  parameters)
              .block(origin.span());
      requireWritten(block);
      return new Result(function(block), List.of(), List.of());
    } catch (Stuck stuck) {
      structure.isForWitness = true;
      List<Step> forward =
          new Schedule(structure, region, Unsolved.with(parameters, input), Map.of())
              .forward(List.of(result), List.of(), outputs);
      List<Value> hints = hints();
      return new Result(
          function(new Plan(List.of(input), outputs, forward, List.of()).block(origin.span())),
          stuck.causes().stream()
              .map(cause -> loss(cause, stuck.causes().size() == 1, hints))
              .toList(),
          wishes(stuck.blocked()));
    }
  }

  private CoreFunction function(Block block) {
    return new CoreFunction(
        Target.forward(name),
        origin,
        parameters.stream().map(Node::variable).toList(),
        Port.of(block.entry().get(0)),
        block.steps(),
        Port.of(block.exit().get(0)));
  }

  /**
   * A filter or a set loses nothing if its list is kept as well, but it has no Java to be emitted.
   */
  private static void requireWritten(Block block) {
    Rewriter.visiting(
            term -> {
              if (term instanceof Term.Apply apply
                  && apply.operation().is(Spelling.ByType.UNWRITTEN)) {
                throw Subset.outside(
                    term.span(),
                    "dropping or reordering items",
                    "Compute from the list in a pure helper, with a loop.");
              }
            })
        .steps(block.steps());
  }

  /**
   * The calls that block, then all that they and the other blocked steps are made of, then any
   * call, since a witness must run it.
   */
  private List<Set<Expansion>> wishes(List<Node> blocked) {
    Predicate<Expansion> isCall = expansion -> expansion.kind() == Expansion.Kind.BODY;
    return List.of(
        offered(blocked, isCall),
        offered(structure.cone(blocked, part -> false), any -> true),
        offered(structure.live(), expansion -> expansion.kind() != Expansion.Kind.ROUNDS));
  }

  private static Set<Expansion> offered(Collection<Node> nodes, Predicate<Expansion> wanted) {
    return nodes.stream()
        .flatMap(node -> node.expansions().stream())
        .filter(wanted)
        .collect(Collectors.toSet());
  }

  private Loss loss(Stuck.Cause cause, boolean isAlone, List<Value> hints) {
    Span span = cause.span();
    Variable dropped = cause.dropped() == null ? null : cause.dropped().variable();
    if (cause.verdict() == Verdict.OUT_OF_REACH) {
      Finding unsolved = Message.OUTSIDE_SUBSET.at(span, cause.what(), cause.advice());
      return new Loss(
          name,
          isAlone
              ? Message.LOSES_INFORMATION.at(
                  span, origin.name(), "two inputs give one result", Diagnosis.KEEP)
              : unsolved,
          unsolved,
          dropped,
          hints);
    }
    Finding lost = Message.LOSES_INFORMATION.at(span, origin.name(), cause.what(), cause.advice());
    return new Loss(
        name,
        lost,
        cause.verdict() == Verdict.LOST
            ? lost
            : Message.NOT_UNDONE.at(span, origin.name(), cause.what(), cause.advice()),
        dropped,
        hints);
  }

  /** Where bits cancel, elimination names a number that gives what zero gives. */
  private List<Value> hints() {
    List<Value> hints = new ArrayList<>();
    Ranges ranges = new Ranges(region);
    for (Node node : structure.cone(List.of(result), part -> false)) {
      if (node.operator() == Operator.XOR && node.isFixedWidth() && hints.size() < 2) {
        BitSystem system =
            new BitSystem(structure.work, ranges, List.of(node), node::equals, input::equals);
        system
            .leaves()
            .forEach(
                leaf ->
                    system
                        .kernel(leaf)
                        .filter(
                            kernel -> !kernel.isCharacter() && Long.bitCount(kernel.asLong()) > 1)
                        .ifPresent(hints::add));
      }
    }
    return hints;
  }
}
