package dev.memoir.server.adapter.cli;

import java.util.List;

/** An extraction job as the server last described it, and the ways to print it. */
record ExtractionReport(ApiClient server, JsonValue job) {
    static final String PATH = "/v1/memory/extractions";
    static final String WAIT_HELP = "Waits until the job has ended, and shows its facts.";

    private static final List<String> CHANGES = List.of("created", "reinforced", "superseded");

    /** Each fact takes a request, and a job may name thousands. */
    private static final int SHOWN_FACTS = 50;

    static ExtractionReport of(ApiClient server, String id) {
        return new ExtractionReport(server, server.get(ApiClient.pathTo(PATH, id)));
    }

    /** Waits for a job that is known to exist. */
    static ExtractionReport onceEnded(ApiClient server, String id) throws InterruptedException {
        try (ProgressDisplay progress = new ProgressDisplay("Extracting", -1)) {
            ExtractionReport report = of(server, id);
            while (!report.hasEnded()) {
                progress.updateAndPause(report.job.get("messagesProcessed").number());
                report = of(server, id);
            }
            return report;
        } catch (CliException failure) {
            throw new CliException(
                    failure.exitCode(), failure.getMessage() + " The job " + id + " has started, and goes on.");
        }
    }

    static TextTable tabulate(List<JsonValue> jobs) {
        TextTable table =
                new TextTable("ID", "QUEUED (UTC)", "STATUS", "EXTRACTOR", "MESSAGES", "NEW FACTS", "REFUSED", "USER");
        jobs.forEach(job -> table.add(
                job.get("id").text(),
                TextTable.time(job.get("createdAt")),
                job.get("status").text() + (job.get("warning").exists() ? ", warned" : ""),
                job.get("extractor").text(),
                job.get("messagesProcessed").text(),
                TextTable.count(job.get("created")),
                job.get("refused").text(),
                job.get("userId").text()));
        return table;
    }

    boolean hasEnded() {
        return job.get("status").text().matches("completed|failed");
    }

    int exitCode() {
        return job.get("status").text().equals("failed") ? CliException.FAILED : 0;
    }

    void print() {
        tabulate(List.of(job)).print();
        printOutcome();
    }

    /** Prints the facts that the job changed, and remarks on all that went wrong. */
    void printOutcome() {
        if (CHANGES.stream().anyMatch(change -> !job.get(change).items().isEmpty())) {
            printFacts();
        } else if (hasEnded()) {
            Terminal.printNote("The job changed no fact.");
        }
        JsonValue refusals = job.get("refusals");
        refusals.names()
                .forEach(reason -> Terminal.printNote("Refused as " + reason + ": " + refusals.get(reason) + "."));
        if (job.get("warning").exists()) {
            Terminal.printNote(job.get("warning").text() + ".");
        }
        if (job.get("error").exists()) {
            Terminal.printNote("The job failed: " + job.get("error").text());
        }
    }

    private void printFacts() {
        TextTable table = new TextTable("CHANGE", "ID", "FACT");
        int hidden = 0;
        for (String change : CHANGES) {
            List<JsonValue> ids = job.get(change).items();
            ids.stream().limit(SHOWN_FACTS).forEach(id -> table.add(change, id.text(), contentOf(id.text())));
            hidden += Math.max(0, ids.size() - SHOWN_FACTS);
        }
        Terminal.print("");
        table.print();
        if (hidden > 0) {
            Terminal.printNote("Facts that are not shown: " + hidden + ". 'memoir facts' lists them.");
        }
    }

    private String contentOf(String id) {
        return server.find(ApiClient.pathTo(ListSubcommand.PATH, id) + ApiClient.query("peek", true))
                .map(TextTable::content)
                .orElse("(deleted)");
    }
}
