package dev.memoir.server.adapter.cli;

import java.util.List;
import java.util.function.LongFunction;
import java.util.stream.Collectors;

/** Prints events as they come: a table, or a line of JSON for each. */
final class EventTable {
    private static final int SHOWN_CHARACTERS = 160;

    private final boolean json;
    private final TextTable table = new TextTable("POSITION", "TIME (UTC)", "EVENT", "ID", "BY", "CHANGE");

    EventTable(boolean json) {
        this.json = json;
    }

    void print(List<JsonValue> events) {
        if (json) {
            events.forEach(Terminal::print);
            return;
        }
        for (JsonValue event : events) {
            table.add(
                    event.get("position").text(),
                    TextTable.time(event.get("at")),
                    event.get("type").text(),
                    event.get("id").text(),
                    event.get("actor").text(),
                    event.get("erased").isTrue() ? "(erased)" : TextTable.truncate(change(event), SHOWN_CHARACTERS));
        }
        table.print();
    }

    /** Prints pages of events up to a limit, and returns the log position to continue from. */
    long printPages(LongFunction<JsonValue> pageAfter, long after, long limit) {
        long position = after;
        long left = limit;
        JsonValue page;
        do {
            page = pageAfter.apply(position);
            List<JsonValue> events =
                    page.get("items").items().stream().limit(left).toList();
            print(events);
            left -= events.size();
            position = (left == 0 ? events.get(events.size() - 1).get("position") : page.get("next")).number();
        } while (left > 0 && page.get("hasMore").isTrue());
        return position;
    }

    /** Summarises an event's data. For a new memory, which has many fields, it shows only the content. */
    private static String change(JsonValue event) {
        JsonValue data = event.get("data");
        if (event.get("type").text().equals("memory.stored")) {
            return data.get("content").text();
        }
        return data.names().stream()
                .map(name -> name + ": " + data.get(name).text())
                .collect(Collectors.joining(", "));
    }
}
