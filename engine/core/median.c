#include "median.h"

/* Selection by partitioning (Hoare 1961): only the part that holds the middle is partitioned again. */
double bt_median(double *values, size_t count) {
  ptrdiff_t middle = (ptrdiff_t)count / 2;
  ptrdiff_t low = 0;
  ptrdiff_t high = (ptrdiff_t)count - 1;
  while (low < high) {
    double pivot = values[middle];
    ptrdiff_t left = low;
    ptrdiff_t right = high;
    while (left <= right) {
      while (values[left] < pivot)
        left++;
      while (values[right] > pivot)
        right--;
      if (left > right) break;
      double held = values[left];
      values[left++] = values[right];
      values[right--] = held;
    }
    if (right < middle) low = left;
    if (middle < left) high = right;
  }
  return values[middle];
}

/* Puts a value into a sorted window that has a hole, by moving the hole to where the value belongs. */
static void fill_hole(double *window, size_t size, size_t hole, double value) {
  for (; hole > 0 && window[hole - 1] > value; hole--)
    window[hole] = window[hole - 1];
  for (; hole + 1 < size && window[hole + 1] < value; hole++)
    window[hole] = window[hole + 1];
  window[hole] = value;
}

static size_t select_rank(const double *window, size_t size, double value) {
  size_t rank = 0;
  for (size_t i = 0; i < size; i++)
    rank += window[i] < value;
  return rank;
}

void bt_running_median(const double *values, size_t count, double *medians) {
  double window[BT_MEDIAN_WINDOW];
  size_t size = bt_least(count, BT_MEDIAN_WINDOW);
  size_t half = size / 2;
  for (size_t i = 0; i < size; i++)
    fill_hole(window, i + 1, i, values[i]);
  size_t first = 0; /* of the values in the window */
  for (size_t i = 0; i < count; i++) {
    if (i > first + half && first + size < count) {
      fill_hole(window, size, select_rank(window, size, values[first]), values[first + size]);
      first++;
    }
    medians[i] = window[half];
  }
}
