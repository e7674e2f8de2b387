package dev.memoir.server.access;

import dev.memoir.server.testing.Client;
import dev.memoir.server.testing.Routes;
import java.util.List;
import java.util.stream.Stream;

/** A request to each route under {@code /mem0}. The routes are read from the controllers, so none can be forgotten. */
final class Mem0Doors {

    private static final String OWNERS = "'user_id':'%s','agent_id':'%s'".formatted(Victim.USER, Victim.AGENT);
    private static final String ANYONE = "'user_id':'*'";

    private Mem0Doors() {}

    /** Each door once naming the victim's agent and user, and once more asking for anyone's if it can. */
    static List<Door> all(Victim victim) {
        return Routes.ofControllers().stream()
                .filter(route -> route.contains(" /mem0/"))
                .sorted()
                .flatMap(route -> Stream.of(door(victim, route, OWNERS), door(victim, route, ANYONE)))
                .toList();
    }

    private static Door door(Victim victim, String route, String owners) {
        String[] parts = route.split(" ", 2);
        String memory = victim.ids().get("memories");
        String target = parts[1].replace("memories/{id}", "memories/" + memory)
                .replace("event/{id}", "event/" + victim.ids().get("extractions"))
                .replace("user/{id}", "user/" + Victim.USER)
                .replace("{type}/{name}", "user/" + Victim.USER);
        String body = switch (route.replaceFirst("/mem0/v\\d", "")) {
            case "POST /memories/search/" -> "{'query':'dark mode','filters':{" + owners + "}}";
            case "POST /memories/add/" -> add();
            case "POST /memories/" -> route.contains("v1") ? add() : "{'filters':{" + owners + "}}";
            case "PUT /memories/{id}/" -> "{'text':'light mode'}";
            case "PUT /batch/", "DELETE /batch/" -> "{'memories':[{'memory_id':'" + memory + "','text':'light mode'}]}";
            default -> "";
        };
        if (body.isEmpty() && target.endsWith("/memories/")) {
            target += "?" + owners.replace("'", "").replace(':', '=').replace(',', '&');
        }
        boolean reads = parts[0].equals("GET") || body.contains("filters");
        boolean aimed = (target + body).contains(memory) || route.contains("/event/") || route.contains("/profile/");
        return new Door(route, parts[0], target, Client.json(body), reads, aimed);
    }

    private static String add() {
        return "{'messages':[{'role':'user','content':'I like dark mode.'}],'infer':false," + OWNERS + "}";
    }
}
