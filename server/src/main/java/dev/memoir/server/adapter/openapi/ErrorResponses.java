package dev.memoir.server.adapter.openapi;

import dev.memoir.api.refusal.Refusal;
import dev.memoir.server.runtime.error.ErrorShape;
import dev.memoir.server.runtime.error.Problem;
import dev.memoir.server.runtime.security.ApiKeyVerifier;
import java.util.List;
import java.util.function.Predicate;
import org.springframework.core.ResolvableType;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Describes a route's errors. Each example is written by the code that writes the real ones. */
record ErrorResponses(List<ErrorShape> shapes, Schemas schemas, JsonMapper json, ObjectNode components) {
    private record Case(Problem example, String meaning, Predicate<Route> happensOn) {
        Case(Problem example, String meaning) {
            this(example, meaning, route -> true);
        }
    }

    private static final List<Case> CASES = List.of(
            of(
                    new Refusal.Invalid("limit", "limit must be between 1 and 1000"),
                    "A value is missing, malformed or past a limit"),
            of(ApiKeyVerifier.unknown(), "No key, or one that is unknown or revoked"),
            of(new Refusal.CrossAgent("support", "billing"), "The key's scope, agent or quota does not reach this far"),
            of(Refusal.NotFound.of("Agent", "billing"), "Something that the request names does not exist"),
            of(
                    new Refusal.Conflict("Another write took the same id or version first"),
                    "The request contradicts what is stored",
                    route -> !route.method().equals("GET") || route.path().endsWith("/backup")),
            of(
                    new Refusal.Stale("It has changed since it was read, and is now at version 2"),
                    "A condition in a header does not hold",
                    route -> route.lists("headers", "If-Match")),
            of(
                    new Refusal.TooLarge("content", "content is larger than 256 KB (262144 bytes)"),
                    "A value is past a limit in bytes"),
            new Case(
                    Problem.rateLimited("This key is past its rate limit of 50/s. Try again in 1 s"),
                    "The key is past the operator's rate limit"),
            new Case(Problem.of(500), "A fault in the server"),
            new Case(Problem.of(503), "A store or the model cannot answer now. Trying again is safe"));

    private static Case of(Refusal example, String meaning) {
        return new Case(Problem.of(example), meaning);
    }

    private static Case of(Refusal example, String meaning, Predicate<Route> happensOn) {
        return new Case(Problem.of(example), meaning, happensOn);
    }

    void addTo(Route route, ObjectNode responses) {
        ErrorShape shape = ErrorShape.covering(route.path(), shapes);
        for (Case each : CASES) {
            int status = each.example().status();
            if (each.happensOn().test(route) && shape.status(each.example()) == status) {
                String name = shape.getClass().getSimpleName().replace("Shape", "") + status;
                components.set(name, describe(each, shape));
                responses.putObject(String.valueOf(status)).put("$ref", "#/components/responses/" + name);
            }
        }
    }

    private ObjectNode describe(Case error, ErrorShape shape) {
        Object body = shape.body(error.example());
        ObjectNode response = json.createObjectNode().put("description", error.meaning());
        Operations.json(response)
                .set("schema", schemas.of(ResolvableType.forInstance(body), Schemas.Use.REPLY))
                .set("example", json.valueToTree(body));
        if (error.example().status() == 429 || error.example().status() == 503) {
            Operations.addHeader("Retry-After", response);
        }
        return response;
    }
}
