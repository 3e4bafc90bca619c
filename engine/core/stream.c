#include "stream.h"

batten_status bt_check_streams(bt_input in, size_t count, bt_output out, size_t width, batten_error *error) {
  if (count == 0) return BATTEN_OK;
  if (!bt_has_input(in)) return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "the queries are NULL");
  if (!bt_has_output(out)) return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "the output is NULL");
  size_t size = in.doubles ? sizeof(double) : sizeof(float);
  uintptr_t from = in.doubles ? (uintptr_t)in.doubles : (uintptr_t)in.floats;
  uintptr_t to = out.doubles ? (uintptr_t)out.doubles : (uintptr_t)out.floats;
  bool overlap = from < to + count * width * size && to < from + count * size;
  bool in_place = from == to && width == 1;
  if (overlap && !in_place && count > 1)
    return BT_FAIL(error, BATTEN_BAD_ARGUMENT, "the output overlaps the queries");
  return BATTEN_OK;
}
