package dev.memoir.query.adapter.lucene;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.store.ByteBuffersDataInput;
import org.apache.lucene.store.ByteBuffersIndexInput;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.IOContext;
import org.apache.lucene.store.IndexInput;
import org.apache.lucene.store.NRTCachingDirectory;

/** Keeps small segments in memory. Most writes make a tiny one that is merged away before it has to reach the disk. */
final class SmallSegmentDirectory extends NRTCachingDirectory {

    private static final int LARGEST_MB = 1;
    private static final int ALL_MB = 8;

    SmallSegmentDirectory(Directory disk) {
        super(disk, LARGEST_MB, ALL_MB);
    }

    /** Lucene does not say how large a segment's list of fields will be, so it would always go to disk. It is tiny. */
    @Override
    protected boolean doCacheWrite(String name, IOContext context) {
        return super.doCacheWrite(name, context) || (name.endsWith(".fnm") && ramBytesUsed() < ALL_MB << 20);
    }

    /**
     * Reads cached doc values from one block. Lucene holds a cached file in blocks of a kilobyte, and throws and
     * catches an exception for each value that spans two blocks, as every vector does.
     */
    @Override
    public synchronized IndexInput openInput(String name, IOContext context) throws IOException {
        if (!name.endsWith(".dvd") || !Arrays.asList(listCachedFiles()).contains(name)) {
            return super.openInput(name, context);
        }
        try (IndexInput blocks = super.openInput(name, context)) {
            byte[] whole = new byte[Math.toIntExact(blocks.length())];
            blocks.readBytes(whole, 0, whole.length);
            return new ByteBuffersIndexInput(
                    new ByteBuffersDataInput(List.of(ByteBuffer.wrap(whole).order(ByteOrder.LITTLE_ENDIAN))), name);
        }
    }
}
