package drisc.tck.mutation.catalogue;

import java.util.stream.IntStream;

/** One change to one source file. White space does not count in the match, so formatting the example breaks none. */
record Replacement(String file, String oldText, String newText) {
    /** @throws IllegalArgumentException unless the old text is there exactly once */
    String applyTo(String source) {
        String wanted = withoutSpace(oldText);
        String squeezed = withoutSpace(source);
        int at = squeezed.indexOf(wanted);
        if (at < 0 || at != squeezed.lastIndexOf(wanted)) {
            String problem = at < 0 ? " does not contain: " : " contains more than once: ";
            throw new IllegalArgumentException(file + problem + oldText);
        }
        int[] places = IntStream.range(0, source.length())
                .filter(place -> !Character.isWhitespace(source.charAt(place)))
                .toArray();
        int start = places[at];
        int end = places[at + wanted.length() - 1] + 1;
        String indented = newText.replace("\n", "\n" + indentationAt(source, start));
        return source.substring(0, start) + indented + source.substring(end);
    }

    private static String withoutSpace(String text) {
        return text.replaceAll("\\p{javaWhitespace}", "");
    }

    private static String indentationAt(String source, int place) {
        String line = source.substring(source.lastIndexOf('\n', place) + 1, place);
        return line.substring(0, line.length() - line.stripLeading().length());
    }
}
