package dev.memoir.client.http;

import dev.memoir.client.error.MemoirException;
import dev.memoir.client.error.NetworkException;
import dev.memoir.client.error.NotFoundException;
import dev.memoir.client.error.TimedOutException;
import java.io.IOException;
import java.io.InputStream;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.net.http.HttpTimeoutException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

/** Sends requests, and tries them again where that is safe. Threads may share it. */
public record Session(Settings settings) {

    private static final System.Logger LOG = System.getLogger("dev.memoir.client");

    /** A successful reply. */
    public record Answer(JsonNode body, HttpHeaders headers) {}

    public <T> T send(Call call, Class<T> type) {
        return Json.read(send(call).body(), type);
    }

    public Answer send(Call call) {
        return retrying(call, inDoubt -> {
            try {
                return read(open(call));
            } catch (NotFoundException e) {
                if (call.isDelete() && inDoubt) {
                    return new Answer(Json.parseOrMissing(""), HttpHeaders.of(Map.of(), (name, value) -> true));
                }
                throw e;
            }
        });
    }

    /** One attempt, which gives a successful reply. The caller reads its body and closes it. */
    public HttpResponse<InputStream> open(Call call) {
        HttpRequest request = call.toRequest(settings);
        HttpResponse<InputStream> response;
        try {
            response = settings.http()
                    .send(request, head -> new ReplyBody(request.timeout().orElseThrow()));
        } catch (IOException e) {
            throw failureOf(e);
        } catch (InterruptedException e) {
            throw Retries.interrupted(e);
        }
        if (response.statusCode() / 100 != 2) {
            throw Refusals.of(response.statusCode(), response.headers(), textOf(response));
        }
        return response;
    }

    public NetworkException failureOf(IOException cause) {
        return cause instanceof HttpTimeoutException
                ? new TimedOutException(settings + " did not answer in time", cause)
                : new NetworkException("No reply from " + settings + ": " + cause, cause);
    }

    /** Each attempt is told whether an earlier one may have been carried out. */
    <T> T retrying(Call call, Function<Boolean, T> attempt) {
        boolean inDoubt = false;
        for (int failures = 0; ; failures++) {
            try {
                return attempt.apply(inDoubt);
            } catch (MemoirException failure) {
                inDoubt |= Retries.mayHaveActed(failure);
                boolean hopeless = !Retries.isTemporary(failure) || Retries.asksTooLongAWait(failure);
                if (hopeless || failures == settings.retries() || (inDoubt && !call.isRepeatable())) {
                    throw failure;
                }
                Retries.sleep(Retries.pause(failure, failures));
            }
        }
    }

    /** One attempt, whose body is read as JSON. */
    public Answer sendOnce(Call call) {
        return read(open(call));
    }

    private Answer read(HttpResponse<InputStream> response) {
        JsonNode body = Json.parseOrMissing(textOf(response));
        if (!body.isContainer() && response.statusCode() != 204) {
            throw new MemoirException("The reply is not whole JSON. Is the URL that of a Memoir server?", null);
        }
        if (response.headers().allValues("Memoir-Indexed").contains("false") && !settings.respondAsync()) {
            LOG.log(System.Logger.Level.WARNING, "A write is stored, but reads may not show it yet");
        }
        return new Answer(body, response.headers());
    }

    private String textOf(HttpResponse<InputStream> response) {
        try (InputStream body = response.body()) {
            return new String(body.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw failureOf(e);
        }
    }
}
