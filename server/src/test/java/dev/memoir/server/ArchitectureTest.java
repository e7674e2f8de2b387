package dev.memoir.server;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.junit.AnalyzeClasses;
import com.tngtech.archunit.junit.ArchTest;
import dev.memoir.api.message.Command;
import dev.memoir.api.message.Event;
import dev.memoir.api.message.Query;
import java.util.List;
import org.springframework.web.bind.annotation.RestController;

@AnalyzeClasses(packages = "dev.memoir", importOptions = ImportOption.DoNotIncludeTests.class)
class ArchitectureTest {

    private static final String API = "dev.memoir.api..";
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
                .resideInAnyPackage(API, "java..", "javax.crypto..", "org.axonframework..", "org.jspecify..")
                .check(code);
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
