#include "sort.h"

void bt_sort_positions(const double *x, uint32_t *positions, size_t count, uint32_t *scratch) {
  if (count < 2) return;
  size_t half = count / 2;
  bt_sort_positions(x, positions, half, scratch);
  bt_sort_positions(x, positions + half, count - half, scratch);
  if (x[positions[half - 1]] <= x[positions[half]]) return;
  memcpy(scratch, positions, half * sizeof *scratch);
  for (size_t left = 0, right = half, to = 0; left < half; to++)
    positions[to] =
        right < count && x[positions[right]] < x[scratch[left]] ? positions[right++] : scratch[left++];
}
