import java.nio.file.Path;
import org.mobilitydata.gtfsvalidator.runner.ApplicationType;
import org.mobilitydata.gtfsvalidator.runner.ValidationRunner;
import org.mobilitydata.gtfsvalidator.runner.ValidationRunnerConfig;
import org.mobilitydata.gtfsvalidator.util.VersionResolver;

/** Takes pairs of a feed and a folder for its report. The validator's own command is not on Maven Central. */
public class Validate {
  public static void main(String[] args) {
    for (int at = 0; at < args.length; at += 2) {
      new ValidationRunner(new VersionResolver(ApplicationType.CLI))
          .run(
              ValidationRunnerConfig.builder()
                  .setGtfsSource(Path.of(args[at]).toUri())
                  .setOutputDirectory(Path.of(args[at + 1]))
                  .setSkipValidatorUpdate(true)
                  .build());
    }
    System.exit(0);
  }
}
