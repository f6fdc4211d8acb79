package dev.stepwise.internal.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SupportTest {
  @ParameterizedTest
  @CsvSource({"3, 3", "n, 4", "2*n-1, 7", "n * (n + 1) + 1, 21", "10-n-1, 5"})
  void formulasFollowArithmetic(String formula, long value) {
    assertThat(Formula.evaluate(formula, 4)).isEqualTo(value);
  }

  @Test
  void aBoundThatIsEmptyOrNeedsAMissingParameterIsNone() {
    assertThat(Formula.evaluate("", 4)).isEqualTo(-1);
    assertThat(Formula.evaluate("n+m", 4)).isEqualTo(-1);
    assertThat(Formula.evaluate("n+m", 4, 3)).isEqualTo(7);
  }

  @ParameterizedTest
  @ValueSource(strings = {" ", "2n", "n^2", "(n", "mm", "n+"})
  void malformedFormulasAreRefused(String formula) {
    assertThatThrownBy(() -> Formula.evaluate(formula, 4)).hasMessageContaining("step bound");
  }

  @Test
  void theWeakMapComparesByIdentity() {
    WeakIdentityMap<Integer> map = new WeakIdentityMap<>();
    List<Integer> key = new ArrayList<>();

    assertThat(map.putIfAbsent(key, 1)).isEqualTo(1);
    assertThat(map.putIfAbsent(key, 2)).isEqualTo(1);
    assertThat(map.get(new ArrayList<Integer>())).isNull();
    key.add(1);
    assertThat(map.get(key)).isEqualTo(1);
  }
}
