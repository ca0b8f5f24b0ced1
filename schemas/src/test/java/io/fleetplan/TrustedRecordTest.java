package io.fleetplan;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.apache.avro.util.ClassSecurityValidator;
import org.junit.jupiter.api.Test;

class TrustedRecordTest {
  /** A user's first lines: a builder that fills in defaults, before any codec has been made. */
  static final class FirstUse {
    public static void main(String[] args) {
      System.out.print(request().getOptions().getAlgorithm());
    }

    static PlanningRequest request() {
      return PlanningRequest.newBuilder()
          .setRequestId("first")
          .setLines(List.of())
          .setVehicles(List.of())
          .build();
    }

    private FirstUse() {}
  }

  @Test
  void aNewJvmNeedsNoFlag() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    Process jvm =
        new ProcessBuilder(java, "-cp", classPath, FirstUse.class.getName())
            .redirectErrorStream(true)
            .start();

    assertThat(new String(jvm.getInputStream().readAllBytes(), UTF_8)).endsWith("HYBRID");
    assertThat(jvm.waitFor()).isZero();
  }

  @Test
  void otherClassesStayUntrusted() {
    ClassSecurityValidator.validate(FirstUse.request().getClass());

    assertThatThrownBy(() -> ClassSecurityValidator.validate(ProcessBuilder.class))
        .isInstanceOf(SecurityException.class);
  }
}
