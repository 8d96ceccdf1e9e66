import java.io.File;
import java.lang.module.ModuleFinder;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.*;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.stream.Stream;

/**
 * Prints a line for each public exception class of the JDK and of the class path: its name, its parent, and the
 * getters that it adds. engine/src/base/exception/known.rs describes the format.
 */
public final class ListExceptions {
    /** Libraries that only serve other libraries, and copies of a library inside another. */
    private static final String LEFT_OUT = "(kotlin|io\\.vavr|io\\.micrometer|org\\.(jcodings|joni|objectweb|glassfish)|com\\.sun\\.istack"
            + "|org\\.springframework\\.(aop|aot|asm|cglib|objenesis|jmx|instrument)|org\\.aopalliance|.*\\.(shaded|internal))\\..*";

    private static final Map<String, String> LINES = new TreeMap<>();

    public static void main(String[] args) throws Exception {
        for (var module : ModuleFinder.ofSystem().findAll()) {
            try (var reader = module.open()) {
                addAll(reader.list());
            }
        }
        for (var path : System.getProperty("java.class.path").split(File.pathSeparator)) {
            try (var jar = new JarFile(path)) {
                addAll(jar.stream().map(JarEntry::getName));
            }
        }
        LINES.values().forEach(System.out::println);
    }

    private static void addAll(Stream<String> files) {
        files.filter(file -> file.endsWith(".class"))
                .map(file -> file.substring(0, file.length() - ".class".length()).replace('/', '.'))
                .filter(name -> !name.matches(LEFT_OUT))
                .forEach(ListExceptions::addIfPublicException);
    }

    private static void addIfPublicException(String name) {
        Class<?> type;
        try {
            type = Class.forName(name, false, ClassLoader.getSystemClassLoader());
        } catch (ClassNotFoundException | LinkageError needsOptionalLibrary) {
            return;
        }
        boolean isPublic = Modifier.isPublic(type.getModifiers()) && type.getModule().isExported(type.getPackageName());
        if (!isPublic || !Throwable.class.isAssignableFrom(type)) return;
        // A parent that is not public is listed too, since it counts in the distance between two types.
        for (; type != Object.class; type = type.getSuperclass()) LINES.put(type.getName(), line(type));
    }

    private static String line(Class<?> type) {
        if (type == Throwable.class) return type.getName();
        var words = new ArrayList<>(List.of(type.getName(), type.getSuperclass().getName()));
        try {
            Stream.of(type.getDeclaredMethods()).filter(ListExceptions::isNewGetter).map(ListExceptions::word).sorted().forEach(words::add);
        } catch (LinkageError needsOptionalLibrary) {
            System.err.println("the getters of " + type.getName() + " are left out: " + needsOptionalLibrary);
        }
        return String.join(" ", words);
    }

    private static boolean isNewGetter(Method method) {
        int modifiers = method.getModifiers();
        return Modifier.isPublic(modifiers) && !Modifier.isStatic(modifiers) && !method.isBridge()
                && method.getParameterCount() == 0 && method.getReturnType() != void.class
                && Stream.of(method.getDeclaringClass().getSuperclass().getMethods())
                        .noneMatch(inherited -> inherited.getName().equals(method.getName()) && inherited.getParameterCount() == 0);
    }

    private static String word(Method getter) {
        var result = getter.getReturnType();
        var kind = result == String.class ? "text"
                : result == boolean.class ? "flag"
                : result.isPrimitive() ? "number"
                : Throwable.class.isAssignableFrom(result) ? "exception" : "object";
        return java.beans.Introspector.decapitalize(getter.getName().replaceFirst("^(get|is)(?=[A-Z])", "")) + ":" + kind;
    }
}
