package dev.rfun.processor.solve;

import dev.rfun.dsl.core.Operator;
import dev.rfun.dsl.core.Step;
import dev.rfun.dsl.core.Target;
import dev.rfun.dsl.core.Term;
import dev.rfun.dsl.core.Variable;
import dev.rfun.dsl.source.Span;
import dev.rfun.processor.graph.Form;
import dev.rfun.processor.graph.Node;
import dev.rfun.processor.graph.Ranges;
import dev.rfun.processor.graph.Region;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Solves one region for its inputs. Each node is an equation between it and its operands. Starting
 * from the results, an equation either gives an unknown operand, by a rule that is exact, or is
 * checked once all its operands are known. So the backward run accepts only what the forward run
 * gives.
 */
final class Inversion {
  /** Learns something from the equations that are open, or returns false. */
  interface Rule {
    boolean apply(Inversion inversion);
  }

  /** What the backward run takes for granted, and so the forward run must check. */
  record Assumption(Node node, Function<Schedule, Term> value, String reason) {}

  /** Cheap and certain rules come first, since each rule is best served by knowing more. */
  private static final List<Rule> RULES =
      List.of(
          FactRules::equalities,
          DataRules::takeApart,
          MapRules::takeApart,
          DataRules::putTogether,
          OperatorRules::undo,
          ValueRules::exact,
          DigitRules::join,
          DigitRules::split,
          BitRules::solve,
          OperatorRules::undoNarrowed,
          ModularRules::oddMultiple,
          ModularRules::rotation,
          ModularRules::flag,
          TextRules::cut,
          ArrayRules::readUpdate,
          ArrayRules::readTested,
          ArrayRules::literal,
          Loops::solve,
          Inversion::uncall,
          ArrayRules::undoUpdate,
          Choices::solve,
          BitRules::solvePart,
          EnumRules::lookUp,
          ValueRules::narrowing,
          FactRules::lastNumber,
          FactRules::lastConstant,
          ValueRules::guarded,
          NaturalRules::guess);

  final Schedule backward;
  final Structure structure;
  final Region region;
  final Ranges ranges;
  final List<Region.Fact> facts;
  final List<Node> inputs;
  final List<Node> results;
  final Map<Node, Schedule.Solution> solutions = new HashMap<>();

  /** Why a choice or a loop could not be solved, with how much was known at the time. */
  final Map<Node, Map.Entry<Long, Stuck>> failures = new HashMap<>();

  final List<Assumption> assumptions = new ArrayList<>();

  /** The writes whose new element has been read from the array. */
  final Set<Form.Write> elementsRead = new HashSet<>();

  private final Set<Node> open = new LinkedHashSet<>();
  private final Set<Node> cone;
  private final List<Region.Assertion> unchecked;
  private final Map<Node, Boolean> computable = new HashMap<>();

  private Inversion(Schedule backward, List<Node> inputs, List<Node> results) {
    this.backward = backward;
    this.structure = backward.structure;
    this.region = backward.region;
    this.ranges = new Ranges(region);
    this.facts = region.facts();
    this.inputs = inputs;
    this.results = results;
    this.unchecked = new ArrayList<>(region.assertions());
    this.cone =
        structure.cone(
            Stream.of(results, region.roots(), inputs).flatMap(List::stream).toList(),
            node -> inputs.contains(node) || backward.bound.contains(node));
  }

  /** {@code atHandForward} is what the forward run has besides the inputs. Throws {@link Stuck}. */
  static Plan solve(
      Schedule backward,
      List<Node> inputs,
      List<Node> results,
      List<Variable> outputs,
      Collection<Node> atHandForward) {
    return solve(backward, inputs, results, results.size(), outputs, atHandForward);
  }

  /**
   * The backward run is given only the first results, and computes the others as it does forward.
   */
  static Plan solve(
      Schedule backward,
      List<Node> inputs,
      List<Node> results,
      int given,
      List<Variable> outputs,
      Collection<Node> atHandForward) {
    Inversion inversion = new Inversion(backward, inputs, results);
    for (int i = 0; i < given; i++) {
      inversion.learn(results.get(i), outputs.get(i).readAt(results.get(i).span()));
    }
    do {
      inversion.checkWhatIsKnown();
    } while (RULES.stream().anyMatch(rule -> rule.apply(inversion)));
    List<Node> effects =
        inversion.region.effects().stream()
            .filter(effect -> !backward.done.contains(effect) && !backward.bound.contains(effect))
            .toList();
    if (!backward.bound.containsAll(inputs)
        || !inversion.equations().isEmpty()
        || !inversion.unchecked.stream().allMatch(Region.Assertion::isGiven)
        || !results.subList(given, results.size()).stream().allMatch(inversion::isKnown)
        || !effects.stream().allMatch(inversion::isKnown)) {
      throw new Diagnosis(inversion).explain();
    }
    backward.provide(effects);
    for (int i = given; i < results.size(); i++) {
      Span span = results.get(i).span();
      Term value = backward.use(results.get(i));
      backward.steps.add(
          new Step.Move(value, outputs.get(i).type(), outputs.get(i).at(span), span));
    }
    Schedule forward =
        new Schedule(
            backward.structure,
            backward.region,
            Stream.concat(atHandForward.stream(), inputs.stream()).toList(),
            inversion.solutions);
    return new Plan(
        inputs, outputs, forward.forward(results, inversion.assumptions, outputs), backward.steps);
  }

  /** What a node is computed from and is not known yet, newest first. */
  Stream<Node> unknownBelow(Node root) {
    return structure
        .cone(root.form().operands(), node -> isKnown(node) || inputs.contains(node))
        .stream()
        .filter(node -> !isKnown(node))
        .sorted(Node.BY_AGE.reversed());
  }

  /** All that the region computes, oldest first. */
  Set<Node> cone() {
    return cone;
  }

  /**
   * The known nodes whose computation has been neither undone nor checked; an item stands for its
   * node.
   */
  List<Node> equations() {
    structure.work.spend(open.size() / 4);
    return open.stream()
        .map(node -> node.form() instanceof Form.Item item ? item.of() : node)
        .filter(node -> !backward.done.contains(node))
        .distinct()
        .toList();
  }

  /** Returns whether the node is at hand, or can be computed from what is. */
  boolean isKnown(Node node) {
    if (node.isConstant() || backward.bound.contains(node)) {
      return true;
    }
    Boolean known = computable.get(node);
    if (known == null) {
      structure.work.spend(2);
      known = !inputs.contains(node) && !backward.done.contains(node) && isComputable(node);
      computable.put(node, known);
    }
    return known;
  }

  private boolean isComputable(Node node) {
    if (node.form() instanceof Form.Given) {
      return !region.sees(node);
    }
    if (node.form() instanceof Form.Load || node.form() instanceof Form.Invariant) {
      return backward.needs(node).stream().allMatch(this::isKnown);
    }
    return !node.mutates() && structure.parts(node).stream().allMatch(this::isKnown);
  }

  /** Takes the node's value from {@code value}, or compares the two if it is already known. */
  void learn(Node node, Term value) {
    boolean whole =
        Choices.bare(node).form() instanceof Form.Make
            && !backward.bound.contains(node)
            && isKnown(node)
            && value.type().equals(node.type());
    if (whole) {
      // Compared field by field, a constant record gives its arm an exit test.
      DataRules.match(this, node, value);
      return;
    }
    if (node.operator() == Operator.MAP_OF && !backward.bound.contains(node)) {
      // Taken apart key by key, even if all its values are known.
      backward.steps.add(new Step.Move(value, node.type(), backward.target(node), node.span()));
      found(node);
      return;
    }
    backward.steps.add(new Step.Move(value, node.type(), receive(node), node.span()));
  }

  void assume(Node node, Node other) {
    assume(
        new Assumption(
            node, schedule -> schedule.use(other), "the loop does not end exactly at its bound"));
  }

  void assume(Assumption assumption) {
    learn(assumption.node(), assumption.value().apply(backward));
    assumptions.add(assumption);
  }

  /** Returns the pattern with which to learn the node. */
  Term receive(Node node) {
    if (isKnown(node)) {
      return backward.use(node);
    }
    Term pattern = backward.target(node);
    found(node);
    return pattern;
  }

  /** Notes that the node is at hand now. */
  void found(Node node) {
    if (!inputs.contains(node) && !(node.form() instanceof Form.Given)) {
      open.add(node);
    }
    changed();
  }

  void changed() {
    computable.clear();
  }

  /** Notes that the node's equation holds by the way its operands were found. */
  boolean undone(Node node) {
    backward.done.add(node);
    changed();
    return true;
  }

  /** The one operand that is not known, or -1. */
  int onlyUnknown(Node node) {
    List<Node> operands = node.form().operands();
    int[] unknown =
        IntStream.range(0, operands.size()).filter(i -> !isKnown(operands.get(i))).toArray();
    return unknown.length == 1 ? unknown[0] : -1;
  }

  void checkWhatIsKnown() {
    equations().stream()
        .filter(
            node ->
                node.operator() != Operator.MAP_OF
                    && !(node.form() instanceof Form.Make && node.type().isClass())
                    && isComputable(node))
        .forEach(backward::verify);
    for (Region.Assertion assertion : List.copyOf(unchecked)) {
      if (isKnown(assertion.condition()) && unchecked.remove(assertion)) {
        backward.check(assertion);
      }
    }
  }

  /** Before an array is changed back, reads what is still needed of its present state. */
  void leave(Node array) {
    checkWhatIsKnown();
    backward.provide(
        cone.stream()
            .filter(
                node ->
                    region.sees(node)
                        && !Structure.isTest(node)
                        && isKnown(node)
                        && backward.needs(node).contains(array))
            .toList());
    backward.bound.remove(array);
    backward.standIns.values().removeIf(later -> later.array().equals(array));
    changed();
  }

  /** Tries a choice or a loop, unless it has failed with as much known. */
  boolean attempt(Node node, Runnable solve) {
    long known = cone.stream().filter(this::isKnown).count();
    Map.Entry<Long, Stuck> before = failures.get(node);
    if (before != null && before.getKey() == known) {
      return false;
    }
    try {
      solve.run();
      return undone(node);
    } catch (Stuck stuck) {
      failures.put(node, Map.entry(known, stuck));
      return false;
    }
  }

  /** A method that is reversible anyway goes first: another may only have to be pure. */
  private static boolean uncall(Inversion inversion) {
    Node node =
        inversion.equations().stream()
            .filter(
                candidate ->
                    candidate.form() instanceof Form.Call call
                        && inversion.onlyUnknown(candidate) == call.operands().size() - 1
                        && inversion.onlyUnknown(candidate) >= 0
                        && (call.callable().standsAlone()
                            || candidate.expansions().stream()
                                .noneMatch(inversion.structure.leave.canSpellOut())))
            .min(
                Comparator.comparing(
                    candidate -> !((Form.Call) candidate.form()).callable().isDeclared()))
            .orElse(null);
    if (node == null) {
      return false;
    }
    List<Node> operands = node.form().operands();
    Node input = operands.get(operands.size() - 1);
    Span span = node.span();
    List<Term> arguments = inversion.backward.use(operands.subList(0, operands.size() - 1));
    Target target = ((Form.Call) node.form()).callable().reversible();
    inversion.structure.drops.passed(input, target, span);
    inversion.solutions.put(
        node,
        new Schedule.Solution(
            new Step.Call(
                target, arguments, input.variable().readAt(span), node.variable().at(span), span),
            operands));
    if (node.mutates()) {
      inversion.leave(node);
    }
    inversion.backward.steps.add(
        new Step.Call(
            target.opposite(),
            arguments,
            node.variable().readAt(span),
            inversion.receive(input),
            span));
    return inversion.undone(node);
  }
}
