package drisc.tck.mutation;

import drisc.tck.kit.Check;
import drisc.tck.kit.Finding;
import drisc.tck.kit.Progress;
import drisc.tck.kit.Report;
import drisc.tck.kit.Settings;
import drisc.tck.kit.driver.InProcessDriver;
import drisc.tck.mutation.catalogue.Variant;
import drisc.tck.spi.Simulator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What the kit made of one faulty simulator.
 *
 * @param caught on how many seeds some scenario failed
 * @param reports whole checks, on the first few seeds
 */
record FaultResult(Variant fault, int caught, List<Report> reports) {
    static FaultResult measure(Variant fault, int seeds, int blamedSeeds) {
        Simulator simulator = fault.load();
        List<Report> reports = IntStream.rangeClosed(1, blamedSeeds)
                .mapToObj(seed -> Check.run(new InProcessDriver(simulator), Settings.of(seed), Progress.SILENT))
                .toList();
        long caught =
                reports.stream().filter(report -> !report.findings().isEmpty()).count()
                        + IntStream.rangeClosed(blamedSeeds + 1, seeds)
                                .filter(seed -> Check.firstFailure(new InProcessDriver(simulator), Settings.of(seed))
                                        .isPresent())
                                .count();
        return new FaultResult(fault, (int) caught, reports);
    }

    Stream<Finding> firstFindings() {
        return reports.stream().flatMap(report -> report.findings().stream().limit(1));
    }

    long rightlyBlamed() {
        return firstFindings()
                .filter(finding -> fault.rules().contains(finding.rule().id()))
                .count();
    }
}
