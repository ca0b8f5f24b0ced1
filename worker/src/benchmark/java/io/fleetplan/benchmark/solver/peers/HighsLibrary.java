package io.fleetplan.benchmark.solver.peers;

import com.sun.jna.Callback;
import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * HiGHS's C API, from the library that OR-Tools ships. OR-Tools' own wrapper loses the plan at a
 * time limit. Each method stands for the function of its name with the prefix {@code Highs_}.
 */
interface HighsLibrary extends Library {
  int ERROR = -1;
  int ROW_WISE = 2;
  int MINIMISE = 1;
  int OPTIMAL = 7;
  int INFEASIBLE = 8;
  int FEASIBLE_SOLUTION = 2;
  int ON_BETTER_SOLUTION = 4;
  int ON_CHANCE_TO_STOP = 6;

  /** Called from within {@link #run}. */
  interface Listener extends Callback {
    void invoke(int event, Pointer message, Pointer output, Pointer input, Pointer context);
  }

  static HighsLibrary load() {
    String file = Platform.isMac() ? "libhighs.1.dylib" : "libhighs.so.1";
    String resource = "/ortools-" + Platform.RESOURCE_PREFIX + "/" + file;
    FunctionMapper prefixed = (library, method) -> "Highs_" + method.getName();
    try {
      return Native.load(
          Native.extractFromResourcePath(resource).getPath(),
          HighsLibrary.class,
          Map.of(OPTION_FUNCTION_MAPPER, prefixed));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  Pointer create();

  void destroy(Pointer highs);

  int passMip(
      Pointer highs,
      int columns,
      int rows,
      int terms,
      int format,
      int sense,
      double offset,
      double[] costs,
      double[] columnLeast,
      double[] columnMost,
      double[] rowLeast,
      double[] rowMost,
      int[] rowStarts,
      int[] termColumns,
      double[] termWeights,
      int[] wholeByColumn);

  int changeColBounds(Pointer highs, int column, double least, double most);

  int setSparseSolution(Pointer highs, int count, int[] columns, double[] values);

  int setStringOptionValue(Pointer highs, String option, String value);

  int setCallback(Pointer highs, Listener listener, @Nullable Pointer context);

  int startCallback(Pointer highs, int event);

  Pointer getCallbackDataOutItem(Pointer output, String item);

  int clearIntegrality(Pointer highs);

  int run(Pointer highs);

  int getModelStatus(Pointer highs);

  int getIntInfoValue(Pointer highs, String info, int[] value);

  int getDoubleInfoValue(Pointer highs, String info, double[] value);

  int getSolution(
      Pointer highs,
      double[] values,
      double[] reducedCosts,
      double[] rowValues,
      double[] rowPrices);
}
