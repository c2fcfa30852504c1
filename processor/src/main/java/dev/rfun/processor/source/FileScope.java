package dev.rfun.processor.source;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.ImportTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/**
 * Finds the classes that the names in one file may stand for. It asks for each by name: listing a
 * package would make javac compile every source in it.
 */
final class FileScope {
  private record Import(String owner, String name, boolean isStatic) {
    @Override
    public String toString() {
      return "import " + (isStatic ? "static " : "") + owner + "." + name + ";";
    }
  }

  private final Elements elements;
  private final ModuleElement module;
  private final String packageName;
  private final List<Import> declared = new ArrayList<>();
  private final Set<Import> needed = new LinkedHashSet<>();
  private final Set<String> asked = new HashSet<>();

  FileScope(Elements elements, CompilationUnitTree unit, TypeElement inside) {
    this.elements = elements;
    this.module = elements.getModuleOf(inside);
    this.packageName = elements.getPackageOf(inside).getQualifiedName().toString();
    declared.add(new Import("java.lang", "*", false));
    for (ImportTree line : unit.getImports()) {
      if (line.toString().startsWith("import module ")) {
        importModule(elements.getModuleElement(line.getQualifiedIdentifier().toString()));
      } else if (line.getQualifiedIdentifier() instanceof MemberSelectTree select) {
        declared.add(
            new Import(
                select.getExpression().toString(),
                select.getIdentifier().toString(),
                line.isStatic()));
      }
    }
  }

  private void importModule(@Nullable ModuleElement imported) {
    if (imported != null) {
      ElementFilter.exportsIn(imported.getDirectives()).stream()
          .filter(exports -> exports.getTargetModules() == null)
          .map(exports -> exports.getPackage().getQualifiedName().toString())
          .forEach(exported -> declared.add(new Import(exported, "*", false)));
      ElementFilter.requiresIn(imported.getDirectives()).stream()
          .filter(ModuleElement.RequiresDirective::isTransitive)
          .forEach(requires -> importModule(requires.getDependency()));
    }
  }

  /** The import lines that the surveyed trees need. */
  List<String> imports() {
    return needed.stream().map(Import::toString).toList();
  }

  /** Reports each name that a tree mentions, and each class that a name may stand for. */
  void survey(Tree root, Consumer<String> names, Consumer<TypeElement> types) {
    Set<Tree> methods = new HashSet<>();
    Syntax.scan(
        root,
        tree -> {
          if (tree instanceof MethodInvocationTree call) {
            methods.add(call.getMethodSelect());
          } else if (tree instanceof MethodTree method) {
            names.accept(method.getName().toString());
          } else if (tree instanceof MemberReferenceTree reference) {
            names.accept(reference.getName().toString());
          } else if (tree instanceof IdentifierTree simple) {
            names.accept(simple.getName().toString());
            resolve(simple.getName().toString(), !methods.contains(tree), types);
          } else if (tree instanceof MemberSelectTree select) {
            names.accept(select.getIdentifier().toString());
            if (!methods.contains(tree) && isDottedName(select)) {
              find(select.toString(), types);
            }
          }
        });
  }

  private static boolean isDottedName(Tree tree) {
    return tree instanceof MemberSelectTree select
        ? isDottedName(select.getExpression()) && !select.getIdentifier().contentEquals("class")
        : tree instanceof IdentifierTree && !Syntax.isName(tree, "this");
  }

  private void resolve(String name, boolean mayBeClass, Consumer<TypeElement> types) {
    if (!asked.add(mayBeClass ? name : name + "()")) {
      return;
    }
    if (mayBeClass) {
      find(packageName.isEmpty() ? name : packageName + "." + name, types);
    }
    for (Import line : declared) {
      boolean found =
          (line.name.equals(name) || line.name.equals("*"))
              && (line.isStatic
                  ? find(line.owner, types)
                  : mayBeClass && find(line.owner + "." + name, types));
      if (found) {
        needed.add(line);
      }
    }
  }

  private boolean find(String qualifiedName, Consumer<TypeElement> types) {
    TypeElement type = elements.getTypeElement(module, qualifiedName);
    if (type != null) {
      types.accept(type);
    }
    return type != null;
  }
}
