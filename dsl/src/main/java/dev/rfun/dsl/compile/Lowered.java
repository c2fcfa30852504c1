package dev.rfun.dsl.compile;

import dev.rfun.dsl.core.CallGraph;
import dev.rfun.dsl.core.CoreFunction;
import dev.rfun.dsl.core.Rewriter;
import dev.rfun.dsl.core.Term;
import dev.rfun.dsl.library.Library;
import dev.rfun.dsl.library.Primitive;
import dev.rfun.dsl.lower.Callee;
import dev.rfun.dsl.lower.Callees;
import dev.rfun.dsl.lower.Definitions;
import dev.rfun.dsl.lower.Lowering;
import dev.rfun.dsl.source.Finding;
import dev.rfun.dsl.source.Message;
import dev.rfun.dsl.source.Refusal;
import dev.rfun.dsl.syntax.Clause;
import dev.rfun.dsl.typing.Environment;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All definitions of a program as untyped core, and which of them are ill-formed. */
public final class Lowered implements Callees {
  private final Definitions definitions;
  private final Host host;
  private final Map<String, CoreFunction> functions = new LinkedHashMap<>();
  private final Map<String, Primitive> externals = new HashMap<>();
  private final List<Finding> findings = new ArrayList<>();
  private final List<Loss> losses = new ArrayList<>();
  private final Map<String, List<Finding>> errors = new HashMap<>();
  private final Set<String> unrunnable = new HashSet<>();
  private final CallGraph<String> graph;

  public Lowered(List<Clause> clauses, Host host) {
    this.host = host;
    this.definitions = Definitions.of(clauses, findings::add);
    definitions.names().forEach(this::lower);
    losses.addAll(host.losses());
    losses.forEach(loss -> errorsOf(loss.function()).add(loss.finding()));
    unrunnable.addAll(host.broken());
    this.graph =
        new CallGraph<>(
            Stream.concat(functions.keySet().stream(), host.typedFunctions().keySet().stream())
                .toList(),
            this::mentionedBy);
    for (Set<String> cycle : graph.calleesFirst()) {
      if (cycle.stream()
          .anyMatch(name -> graph.callees(name).stream().anyMatch(unrunnable::contains))) {
        unrunnable.addAll(cycle);
      }
    }
  }

  private void lower(String name) {
    Consumer<Finding> report =
        finding -> {
          findings.add(finding);
          if (finding.message() != Message.BAD_DUP_EQ) {
            errorsOf(name).add(finding);
          }
          if (finding.message() != Message.BAD_DUP_EQ
              && finding.message() != Message.UNBALANCED_BRANCHES) {
            unrunnable.add(name);
          }
        };
    try {
      Lowering.Result result = Lowering.lower(definitions.clauses(name), this, report);
      functions.put(name, result.function());
      result
          .unused()
          .forEach(
              lost ->
                  losses.add(
                      new Loss(
                          name,
                          Message.UNUSED_VARIABLE.at(lost.span(), lost.variable(), name),
                          lost.variable())));
    } catch (Refusal refusal) {
      report.accept(refusal.finding());
    }
  }

  private List<Finding> errorsOf(String name) {
    return errors.computeIfAbsent(name, unused -> new ArrayList<>());
  }

  private List<String> mentionedBy(String name) {
    CoreFunction function = functions.getOrDefault(name, host.typedFunctions().get(name));
    List<String> mentioned = new ArrayList<>();
    if (function != null) {
      function.calls().forEach(call -> mentioned.add(call.target().name()));
      Rewriter.visiting(
              term -> {
                if (term instanceof Term.FunctionRef reference) {
                  mentioned.add(reference.target().name());
                }
              })
          .function(function);
    }
    return mentioned;
  }

  @Override
  public @Nullable Callee find(String written) {
    if (definitions.has(written)) {
      return new Callee(written, definitions.arity(written), false);
    }
    Callee method = host.method(written);
    if (method != null) {
      return method;
    }
    Primitive external = externals.computeIfAbsent(written, host::external);
    return external != null
        ? new Callee(written, external.arity(), false)
        : Library.callee(written);
  }

  @Override
  public Collection<String> names() {
    Set<String> names = new LinkedHashSet<>(definitions.names());
    names.addAll(host.declared().keySet());
    names.addAll(Library.names());
    return names;
  }

  @Override
  public boolean isSymbol(String written) {
    return definitions.has(written);
  }

  public Definitions definitions() {
    return definitions;
  }

  public Collection<CoreFunction> functions() {
    return functions.values();
  }

  /** The errors that make a function, or one that it calls, ill-formed. */
  public List<Finding> errorsReachedFrom(String name) {
    return graph.reach(List.of(name)).stream()
        .flatMap(reached -> errors.getOrDefault(reached, List.of()).stream())
        .toList();
  }

  List<Finding> findings() {
    return findings;
  }

  List<Loss> losses() {
    return losses;
  }

  /** A function that only loses information can still be typed, and run forward. */
  boolean canBeTyped(String name) {
    return !unrunnable.contains(name);
  }

  Environment environment() {
    Set<String> unusable = new HashSet<>(unrunnable);
    for (Set<String> cycle : graph.calleesFirst()) {
      if (cycle.stream()
          .anyMatch(
              name ->
                  errors.containsKey(name)
                      || graph.callees(name).stream().anyMatch(unusable::contains))) {
        unusable.addAll(cycle);
      }
    }

    return new Environment(
        functions,
        host.typedFunctions(),
        externals,
        host.declared(),
        unusable,
        host::constructors,
        host.verifiesPairs());
  }
}
