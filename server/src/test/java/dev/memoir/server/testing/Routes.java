package dev.memoir.server.testing;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.RequestMapping;

/** Reads the server's routes from its classes. */
public final class Routes {

    private static final Set<String> ALL = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("dev.memoir.server").stream()
                    .filter(type -> type.isMetaAnnotatedWith(Controller.class))
                    .map(JavaClass::reflect)
                    .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
                    .flatMap(Routes::routesOf)
                    .collect(Collectors.toUnmodifiableSet());

    private Routes() {}

    /** Each as its method, a space and its path. */
    public static Set<String> ofControllers() {
        return ALL;
    }

    private static Stream<String> routesOf(Method handler) {
        RequestMapping route = AnnotatedElementUtils.findMergedAnnotation(handler, RequestMapping.class);
        RequestMapping common =
                AnnotatedElementUtils.findMergedAnnotation(handler.getDeclaringClass(), RequestMapping.class);
        if (route == null) {
            return Stream.empty();
        }
        String prefix = common == null ? "" : common.path()[0];
        return Arrays.stream(route.path().length == 0 ? new String[] {""} : route.path())
                .flatMap(path -> Arrays.stream(route.method()).map(method -> method + " " + prefix + path));
    }
}
