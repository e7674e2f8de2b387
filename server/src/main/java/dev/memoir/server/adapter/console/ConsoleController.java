package dev.memoir.server.adapter.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.memoir.api.refusal.Refusal;
import java.io.IOException;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.core.io.ClassPathResource;
import org.springframework.core.io.FileSystemResource;
import org.springframework.core.io.Resource;
import org.springframework.http.CacheControl;
import org.springframework.http.MediaType;
import org.springframework.http.MediaTypeFactory;
import org.springframework.http.ResponseEntity;
import org.springframework.stereotype.Controller;
import org.springframework.util.DigestUtils;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;

/** Serves the console's files. The routes' patterns admit no name that could lead out of its folder. */
@Controller
class ConsoleController {

    /** Preact, its hooks and htm in one module, which needs no import map and so no inline script. */
    private static final Resource PREACT =
            new ClassPathResource("META-INF/resources/_static/htm/3.1.1/preact/standalone.module.js");

    private final Resource files;

    /** @param folder is served instead of the jar's files, so that an edit to the console needs no build */
    ConsoleController(@Value("${memoir.console-folder:}") String folder) {
        this.files = folder.isBlank() ? new ClassPathResource("console/") : new FileSystemResource(folder + "/");
    }

    @GetMapping("/")
    ResponseEntity<byte[]> page() throws IOException {
        return serve(files.createRelative("index.html"));
    }

    @GetMapping("/console/preact.js")
    ResponseEntity<byte[]> preact() throws IOException {
        return serve(PREACT);
    }

    @GetMapping("/console/{folder:[a-z]+}/{file:[a-z-]+\\.[a-z]+}")
    ResponseEntity<byte[]> file(@PathVariable String folder, @PathVariable String file) throws IOException {
        return serve(files.createRelative(folder + "/" + file));
    }

    /** The browser revalidates each file by its ETag, so it never mixes two versions after an upgrade. */
    private static ResponseEntity<byte[]> serve(Resource file) throws IOException {
        if (!file.isReadable()) {
            throw new Refusal.NotFound("The console has no such file");
        }
        byte[] bytes = file.getContentAsByteArray();
        return ResponseEntity.ok()
                .contentType(new MediaType(MediaTypeFactory.getMediaType(file).orElse(MediaType.TEXT_PLAIN), UTF_8))
                .cacheControl(CacheControl.noCache())
                .eTag(DigestUtils.md5DigestAsHex(bytes))
                .body(bytes);
    }
}
