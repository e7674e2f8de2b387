package dev.memoir.command.extraction;

import dev.memoir.api.extraction.ExtractionEvent;
import dev.memoir.api.extraction.ExtractionProgress;
import dev.memoir.command.runtime.eventstore.EventStreams;
import dev.memoir.command.runtime.eventstore.LatestStateRepository;
import org.springframework.stereotype.Component;

@Component
final class ExtractionJobRepository extends LatestStateRepository<ExtractionJob> {

    private final EventStreams streams;

    ExtractionJobRepository(EventStreams streams) {
        super(ExtractionJob.class, ExtractionEvent.class, streams.store());
        this.streams = streams;
    }

    ExtractionEvent.ExtractionRequested requestOf(String job) {
        return streams.eventAt(job, 1, ExtractionEvent.ExtractionRequested.class);
    }

    ExtractionProgress progressOf(String job) {
        return ((ExtractionEvent) streams.newest(job).orElseThrow()).progress();
    }
}
