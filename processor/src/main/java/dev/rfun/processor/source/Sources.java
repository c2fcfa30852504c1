package dev.rfun.processor.source;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** The code of the user's declarations, for one round of processing. */
public final class Sources {
  private final Elements elements;
  private final Types types;
  private final SourceTrees trees;
  private final List<Element> expected = new ArrayList<>();
  private final List<Shadow> shadows = new ArrayList<>();
  private final Map<Element, Code> known = new HashMap<>();

  public Sources(Elements elements, Types types, SourceTrees trees) {
    this.elements = elements;
    this.types = types;
    this.trees = trees;
  }

  /** Names members that may be asked for, so that one run of javac serves them all. */
  public void expect(Collection<? extends Element> members) {
    expected.addAll(members);
  }

  public boolean hasCode(Element member) {
    return trees.codeOf(member) != null;
  }

  /**
   * The body of a method or a constructor, or the initializer of a field or an enum constant. Null
   * if nobody wrote one, or if it is in a class file.
   */
  public @Nullable Code codeOf(Element member) {
    Code code = known.get(member);
    if (code == null && hasCode(member)) {
      Shadow shadow = shadowWith(member, outline -> outline.excerpts().containsKey(member));
      code = shadow.attribute(requireNonNull(shadow.outline().excerpts().get(member)));
      known.put(member, code);
    }
    return code;
  }

  /** The static and instance initializer blocks of a class. */
  public List<Code> blocksOf(TypeElement type) {
    if (!trees.hasBlocks(type)) {
      return List.of();
    }
    Shadow shadow = shadowWith(type, outline -> outline.blocks().containsKey(type));
    return requireNonNull(shadow.outline().blocks().get(type)).stream()
        .map(shadow::attribute)
        .toList();
  }

  private Shadow shadowWith(Element root, Predicate<Outline> holdsIt) {
    for (Shadow shadow : shadows) {
      if (holdsIt.test(shadow.outline())) {
        return shadow;
      }
    }
    expected.add(root);
    Shadow shadow =
        new Shadow(new Outline(elements, trees, List.copyOf(expected)), elements, types);
    expected.clear();
    shadows.add(shadow);
    return shadow;
  }
}
