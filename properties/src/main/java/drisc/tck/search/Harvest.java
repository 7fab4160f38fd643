package drisc.tck.search;

import drisc.tck.generators.Genome;
import drisc.tck.spi.PortKind;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/** What one search gives. */
public final class Harvest {
    public static final Harvest NONE = new Harvest(List.of(), new long[0]);

    private final List<Find> finds;
    private final long[] situations;

    Harvest(List<Find> finds, long[] situations) {
        this.finds = finds;
        this.situations = situations;
    }

    /** Each meets some situation that the others do not. The shortest come first. */
    public List<Find> finds() {
        return finds;
    }

    public void write(DataOutput out) throws IOException {
        out.writeInt(finds.size());
        for (Find find : finds) {
            out.writeLong(find.genome().style());
            out.writeInt(find.genome().genes().size());
            for (Genome.Gene gene : find.genome().genes()) {
                out.writeInt(gene.kind());
                out.writeInt(gene.size());
                out.writeLong(gene.seed());
            }
            out.writeInt(find.steps());
        }
        out.writeInt(situations.length);
        for (long key : situations) {
            out.writeLong(key);
        }
    }

    /** Reads what {@link #write} gave for that port. */
    public static Harvest read(ByteBuffer in, PortKind port) {
        List<Find> finds = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            long style = in.getLong();
            List<Genome.Gene> genes = new ArrayList<>();
            for (int genesLeft = in.getInt(); genesLeft > 0; genesLeft--) {
                genes.add(new Genome.Gene(in.getInt(), in.getInt(), in.getLong()));
            }
            finds.add(new Find(new Genome(style, genes), port, in.getInt()));
        }
        long[] situations = new long[in.getInt()];
        in.asLongBuffer().get(situations);
        return new Harvest(List.copyOf(finds), situations);
    }

    LongStream situations() {
        return Arrays.stream(situations);
    }
}
