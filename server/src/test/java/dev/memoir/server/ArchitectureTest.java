package dev.memoir.server;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.methods;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import dev.memoir.api.message.Command;
import dev.memoir.api.message.Event;
import dev.memoir.api.message.Query;
import dev.memoir.command.runtime.serialization.StoredAs;
import java.util.List;
import org.axonframework.config.ProcessingGroup;
import org.axonframework.deadline.annotation.DeadlineHandler;
import org.axonframework.eventhandling.EventHandler;
import org.axonframework.eventsourcing.EventSourcingHandler;
import org.axonframework.modelling.saga.SagaEventHandler;
import org.axonframework.spring.stereotype.Aggregate;
import org.axonframework.spring.stereotype.Saga;
import org.springframework.web.bind.annotation.RestController;

@AnalyzeClasses(packages = "dev.memoir", importOptions = ImportOption.DoNotIncludeTests.class)
class ArchitectureTest {

    private static final String API = "dev.memoir.api..";
    private static final String COMMON = "dev.memoir.common..";
    private static final String COMMAND = "dev.memoir.command..";
    private static final String QUERY = "dev.memoir.query..";
    private static final String SERVER = "dev.memoir.server..";

    @ArchTest
    void theSharedApiKnowsOnlyTheJdkAndAxon(JavaClasses code) {
        classes()
                .that()
                .resideInAPackage(API)
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(API, "java..", "org.axonframework.serialization", "org.jspecify..")
                .check(code);
    }

    @ArchTest
    void theSharedApiOpensNoConnection(JavaClasses code) {
        noClasses()
                .that()
                .resideInAPackage(API)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.net..", "java.nio.file..", "java.nio.channels..")
                .check(code);
    }

    @ArchTest
    void theCommonModuleKnowsNeitherSideNorTheServer(JavaClasses code) {
        noClasses()
                .that()
                .resideInAPackage(COMMON)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(COMMAND, QUERY, SERVER, "org.springframework..")
                .check(code);
    }

    @ArchTest
    void onEachSideFeaturesUseTheRuntimeAndOnlyConfigurationChoosesAnAdapter(JavaClasses code) {
        for (String side : List.of("dev.memoir.command", "dev.memoir.query")) {
            DescribedPredicate<JavaClass> configuration = resideInAnyPackage(side, side + ".config..");
            DescribedPredicate<JavaClass> others =
                    resideInAnyPackage(side + ".runtime..", side + ".port..", side + ".adapter..");
            layeredArchitecture()
                    .consideringOnlyDependenciesInLayers()
                    .layer("configuration")
                    .definedBy(configuration)
                    .layer("features")
                    .definedBy(resideInAPackage(side + "..")
                            .and(not(configuration))
                            .and(not(others)))
                    .layer("runtime")
                    .definedBy(side + ".runtime..")
                    .layer("ports")
                    .definedBy(side + ".port..")
                    .layer("adapters")
                    .definedBy(side + ".adapter..")
                    .whereLayer("features")
                    .mayOnlyAccessLayers("runtime", "ports")
                    .whereLayer("runtime")
                    .mayOnlyAccessLayers("ports")
                    .whereLayer("ports")
                    .mayNotAccessAnyLayer()
                    .whereLayer("adapters")
                    .mayOnlyAccessLayers("ports", "runtime")
                    .check(code);
        }
    }

    @ArchTest
    void inTheServerAdaptersUseFeaturesAndFeaturesUseTheRuntime(JavaClasses code) {
        DescribedPredicate<JavaClass> others =
                resideInAnyPackage("..server.runtime..", "..server.adapter..", "..server.startup..");
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("startup")
                .definedBy("..server.startup..")
                .layer("adapters")
                .definedBy("..server.adapter..")
                .layer("features")
                .definedBy(resideInAPackage(SERVER).and(not(others)))
                .layer("runtime")
                .definedBy("..server.runtime..")
                .whereLayer("features")
                .mayOnlyAccessLayers("runtime")
                .whereLayer("runtime")
                .mayNotAccessAnyLayer()
                .check(code);
    }

    @ArchTest
    void onlyAdaptersKnowADatabaseDriverOrAModelRuntime(JavaClasses code) {
        noClasses()
                .that()
                .resideOutsideOfPackage("..adapter..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.sqlite..",
                        "org.postgresql..",
                        "..mongodb..",
                        "io.qdrant..",
                        "org.apache.lucene.index..",
                        "ai.onnxruntime..",
                        "ai.djl..",
                        "org.axonframework.axonserver..")
                .check(code);
    }

    @ArchTest
    void noTwoClassesShareAName(JavaClasses code) {
        assertThat(code.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    @ArchTest
    void aggregatesSagasAndProjectionsCarryAxonsAnnotations(JavaClasses code) {
        methods()
                .that()
                .areAnnotatedWith(EventSourcingHandler.class)
                .should()
                .beDeclaredInClassesThat()
                .areAnnotatedWith(Aggregate.class)
                .check(code);
        methods()
                .that()
                .areAnnotatedWith(SagaEventHandler.class)
                .should()
                .beDeclaredInClassesThat()
                .areAnnotatedWith(Saga.class)
                .check(code);
        methods()
                .that()
                .areAnnotatedWith(EventHandler.class)
                .or()
                .areAnnotatedWith(SagaEventHandler.class)
                .should()
                .beDeclaredInClassesThat()
                .areAnnotatedWith(ProcessingGroup.class)
                .check(code);
    }

    @ArchTest
    void sagasAndTheirDeadlinesAreStoredUnderStableNames(JavaClasses code) {
        classes()
                .that()
                .areAnnotatedWith(Saga.class)
                .should()
                .beAnnotatedWith(StoredAs.class)
                .check(code);
        assertThat(code.stream()
                        .flatMap(type -> type.getMethods().stream())
                        .filter(method -> method.isAnnotatedWith(DeadlineHandler.class)))
                .isNotEmpty()
                .allSatisfy(handler -> {
                    JavaClass payload = handler.getRawParameterTypes().get(0);
                    assertThat(payload.isAnnotatedWith(StoredAs.class))
                            .as(payload.getName())
                            .isTrue();
                    assertThat(payload.getEnclosingClass()).contains(handler.getOwner());
                });
    }

    @ArchTest
    void theSharedApiIsFreeOfSpringAndDatabases(JavaClasses code) {
        noClasses()
                .that()
                .resideInAPackage(API)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..spring..", "org.springframework..", "java.sql..", "..jdbc..")
                .check(code);
    }

    @ArchTest
    void theCommandSideKnowsNeitherTheQuerySideNorTheServer(JavaClasses code) {
        noClasses()
                .that()
                .resideInAPackage(COMMAND)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(QUERY, SERVER)
                .check(code);
    }

    @ArchTest
    void theQuerySideKnowsNeitherTheCommandSideNorTheServer(JavaClasses code) {
        noClasses()
                .that()
                .resideInAPackage(QUERY)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(COMMAND, SERVER)
                .check(code);
    }

    @ArchTest
    void packagesFormNoCycles(JavaClasses code) {
        slices().matching("dev.memoir.(**)").should().beFreeOfCycles().check(code);
    }

    @ArchTest
    void controllersReachTheTwoSidesOnlyByMessages(JavaClasses code) {
        noClasses()
                .that()
                .areAnnotatedWith(RestController.class)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(COMMAND, QUERY, "org.axonframework..")
                .check(code);
    }

    @ArchTest
    void theServerTouchesNoStore(JavaClasses code) {
        noClasses()
                .that()
                .resideInAPackage(SERVER)
                .and()
                .resideOutsideOfPackage("dev.memoir.server.runtime.error")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "java.sql..",
                        "javax.sql..",
                        "..jdbc..",
                        "..lucene..",
                        "..sqlite..",
                        "..mongodb..",
                        "..qdrant..")
                .check(code);
    }

    @ArchTest
    void commandsQueriesAndEventsAreRecords(JavaClasses code) {
        for (Class<?> kind : List.of(Command.class, Query.class, Event.class)) {
            classes().that().implement(kind).should().beRecords().check(code);
        }
    }

    @ArchTest
    void theCommandLineKnowsNothingOfSpring(JavaClasses code) {
        noClasses()
                .that()
                .resideInAPackage("dev.memoir.server.adapter.cli")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.springframework..")
                .check(code);
    }
}
