package drisc.tck.grading;

import drisc.tck.drivers.Digest;
import drisc.tck.grading.marks.Mark;
import drisc.tck.protocol.Json;
import drisc.tck.protocol.JsonOut;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What became of one submission over the runs, as digests.
 *
 * @param files its present files
 * @param download where they came from
 * @param replaced its earlier files
 * @param ruling the teacher's present entry for it
 * @param ruledFiles the files that it had when the teacher wrote that entry
 */
record History(String files, String download, List<String> replaced, String ruling, String ruledFiles) {
    static final History NONE = new History("", "", List.of(), "", "");

    static History read(Json json) {
        return new History(
                json.get("files").string(),
                json.get("download").string(),
                json.list("replaced", Json::string),
                json.get("ruling").string(),
                json.get("ruled_files").string());
    }

    void write(JsonOut json) {
        json.put("files", files)
                .put("download", download)
                .values("replaced", replaced)
                .put("ruling", ruling)
                .put("ruled_files", ruledFiles);
    }

    /** So it is when the first download is graded again after a late one. */
    boolean hasReplaced(String otherFiles, String otherDownload) {
        return replaced.contains(otherFiles) && !otherFiles.equals(files) && !otherDownload.equals(download);
    }

    /** A new entry was written before this run, and so about the files of the last. */
    History then(String newFiles, String newDownload, Optional<Mark.Ruling> given) {
        String newRuling = new Digest().add(given.toString()).hex();
        boolean same = newFiles.equals(files);
        return new History(
                newFiles,
                same ? download : newDownload,
                same || files.isEmpty()
                        ? replaced
                        : Stream.concat(replaced.stream(), Stream.of(files)).toList(),
                newRuling,
                newRuling.equals(ruling) ? ruledFiles : files.isEmpty() ? newFiles : files);
    }

    boolean changedSinceTheRuling() {
        return !ruledFiles.equals(files);
    }
}
