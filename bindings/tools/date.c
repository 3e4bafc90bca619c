/* Dates and times: ISO 8601, and the forms that spreadsheets and loggers write. */
#include "calendar.h"
#include "text.h"

enum { MOST_IN_TWO_PARTS = 99999 }; /* hours or minutes; 123456:12 is some code, and no time */

static bool take_digits(bl_text *text, int fewest, int most, int *value) {
  int count = 0;
  for (*value = 0; count < most && text->at < text->end && bl_is_digit(*text->at); count++)
    *value = 10 * *value + (*text->at++ - '0');
  return count >= fewest;
}

static bool take_year(bl_text *text, int *year) {
  const char *start = text->at;
  if (!take_digits(text, 2, 4, year) || text->at - start == 3) return false;
  if (text->at - start == 2) *year = bl_full_year(*year);
  return true;
}

static bool take_mark(bl_text *text, char mark[2]) {
  if (text->at == text->end || (*text->at != '-' && *text->at != '/' && *text->at != '.')) return false;
  mark[0] = *text->at++;
  mark[1] = '\0';
  return true;
}

static bool take_month_name(bl_text *text, int *month) {
  static const char *const names[12][2] = {{"jan", "uary"}, {"feb", "ruary"}, {"mar", "ch"},
                                           {"apr", "il"},   {"may", ""},      {"jun", "e"},
                                           {"jul", "y"},    {"aug", "ust"},   {"sep", "tember"},
                                           {"oct", "ober"}, {"nov", "ember"}, {"dec", "ember"}};
  for (*month = 1; *month <= 12; ++*month)
    if (bl_skip_folded(text, names[*month - 1][0])) return bl_skip_folded(text, names[*month - 1][1]), true;
  return false;
}

static bool take_gap(bl_text *text) {
  return bl_skip(text, ", ") || bl_skip(text, " ") || bl_skip(text, "-") || bl_skip(text, "/");
}

typedef bool date_form(bl_text *text, bl_date *d, bl_cell *cell);

/* 2025-03-04, 2025/3/4, 2025.03.04, 2025-Mar-04, or the months 2025-03 and 2025-Mar. */
static bool take_year_first(bl_text *text, bl_date *d, bl_cell *cell) {
  char mark[2];
  if (!take_digits(text, 4, 4, &d->year) || !take_mark(text, mark)) return false;
  const char *month = text->at;
  if (!take_digits(text, 1, 2, &d->month) && !take_month_name(text, &d->month)) return false;
  if (bl_skip(text, mark)) return take_digits(text, 1, 2, &d->day);
  d->day = 1;
  cell->form = BL_MONTH;
  return *mark == '-' && text->at == text->end && text->at - month >= 2;
}

/* ISO 8601's 2025-063; or 2025063 before a T. */
static bool take_ordinal(bl_text *text, bl_date *d, bl_cell *cell) {
  (void)cell;
  int year, day;
  if (!take_digits(text, 4, 4, &year)) return false;
  bool is_extended = bl_skip(text, "-");
  if (!take_digits(text, 3, 3, &day) || !(is_extended || (text->at < text->end && *text->at == 'T')))
    return false;
  *d = bl_date_of(bl_days_of((bl_date){year, 1, 1}) + day - 1);
  return d->year == year;
}

/* ISO 8601's 2025-W10-2, 2025W102, or 2025-W10 for its Monday. A week belongs to the year of its Thursday. */
static bool take_week(bl_text *text, bl_date *d, bl_cell *cell) {
  (void)cell;
  int year;
  int week;
  int day = 1;
  if (!take_digits(text, 4, 4, &year)) return false;
  bool is_extended = bl_skip(text, "-");
  if (!bl_skip(text, "W") || !take_digits(text, 2, 2, &week)) return false;
  if (text->at < text->end && (bl_skip(text, "-") != is_extended || !take_digits(text, 1, 1, &day)))
    return false;
  long fourth = bl_days_of((bl_date){year, 1, 4}); /* always in week 1; day 0 was a Thursday */
  long monday = fourth - ((fourth + 3) % 7 + 7) % 7 + 7L * (week - 1);
  *d = bl_date_of(monday + day - 1);
  return day >= 1 && day <= 7 && bl_date_of(monday + 3).year == year;
}

/* 25-03-04. */
static bool take_short_year_first(bl_text *text, bl_date *d, bl_cell *cell) {
  (void)cell;
  char mark[2];
  if (!take_digits(text, 2, 2, &d->year)) return false;
  d->year = bl_full_year(d->year);
  return take_mark(text, mark) && take_digits(text, 2, 2, &d->month) && bl_skip(text, mark) &&
         take_digits(text, 2, 2, &d->day) && (text->at == text->end || !bl_is_digit(*text->at));
}

/* 20250304T..., which only the T tells from a number. */
static bool take_basic(bl_text *text, bl_date *d, bl_cell *cell) {
  (void)cell;
  return take_digits(text, 4, 4, &d->year) && take_digits(text, 2, 2, &d->month) &&
         take_digits(text, 2, 2, &d->day) && text->at < text->end && *text->at == 'T';
}

/* 04.03.2025, where the day comes first; or 04/03/2025 and 04-03-2025, where either may. */
static bool take_year_last(bl_text *text, bl_date *d, bl_cell *cell) {
  char mark[2];
  const char *start = text->at;
  if (!take_digits(text, 1, 2, &d->day) || !take_mark(text, mark) || !take_digits(text, 1, 2, &d->month) ||
      !bl_skip(text, mark) || !take_year(text, &d->year))
    return false;
  if (*mark == '.' && text->at - start < 8) return false; /* 1.2.10 is a version */
  if (*mark == '.' || d->day == d->month) return true;
  cell->reading = d->day > 12 ? BL_DAY_FIRST : d->month > 12 ? BL_MONTH_FIRST : BL_EITHER_ORDER;
  if (cell->reading == BL_MONTH_FIRST) *d = (bl_date){d->year, d->day, d->month};
  return true;
}

/* 4 Mar 2025, 04-Mar-25, 04Mar2025, March 4, 2025. */
static bool take_named(bl_text *text, bl_date *d, bl_cell *cell) {
  (void)cell;
  if (take_digits(text, 1, 2, &d->day)) {
    bool has_gaps = take_gap(text);
    return take_month_name(text, &d->month) && take_gap(text) == has_gaps && take_year(text, &d->year);
  }
  return take_month_name(text, &d->month) && take_gap(text) && take_digits(text, 1, 2, &d->day) &&
         take_gap(text) && take_year(text, &d->year);
}

/* Mar 2025, 03/2025, or a spreadsheet's Mar-25. */
static bool take_month(bl_text *text, bl_date *d, bl_cell *cell) {
  d->day = 1;
  cell->form = BL_MONTH;
  bool found = take_digits(text, 1, 2, &d->month)
                   ? bl_skip(text, "/") && take_digits(text, 4, 4, &d->year)
                   : take_month_name(text, &d->month) &&
                         (bl_skip(text, "-") ? take_year(text, &d->year)
                                             : take_gap(text) && take_digits(text, 4, 4, &d->year));
  return found && text->at == text->end;
}

static double take_fraction(bl_text *text) {
  double digits = 0;
  double scale = 1;
  if (text->end - text->at < 2 || !bl_is_digit(text->at[1])) return 0;
  if (!bl_skip(text, ".") && !bl_skip(text, ",")) return 0;
  for (; text->at < text->end && bl_is_digit(*text->at); text->at++) {
    if (scale < 1e15) {
      digits = 10 * digits + (*text->at - '0');
      scale *= 10;
    }
  }
  return digits / scale;
}

/* 14:30, 14:30:05.25 or 2:30 PM; after a T, the colons may be left out, and the minutes too. */
static bool take_clock(bl_text *text, bool after_t, long *seconds, double *fraction) {
  int hour;
  int minute = 0;
  int second = 0;
  if (!take_digits(text, 1, 2, &hour)) return false;
  bool colons = bl_skip(text, ":");
  bool has_minutes = colons || (text->at < text->end && bl_is_digit(*text->at));
  if ((!colons && !after_t) || (has_minutes && !take_digits(text, 2, 2, &minute))) return false;
  if (colons ? bl_skip(text, ":") : text->at < text->end && bl_is_digit(*text->at)) {
    if (!take_digits(text, 2, 2, &second)) return false;
    *fraction = take_fraction(text);
  }
  bool afternoon = bl_skip_folded(text, " pm") || bl_skip_folded(text, "pm");
  if (afternoon || bl_skip_folded(text, " am") || bl_skip_folded(text, "am")) {
    if (hour < 1 || hour > 12) return false;
    hour = hour % 12 + 12 * afternoon;
  }
  *seconds = (long)hour * BL_HOUR + (long)minute * BL_MINUTE + second;
  return minute < 60 && second <= 60 && *seconds <= BL_DAY;
}

/* Z, UTC, +01, +0100 or +01:00, as seconds east. */
static bool take_zone(bl_text *text, long *offset) {
  bl_skip(text, " ");
  if (bl_skip_folded(text, "z") || bl_skip_folded(text, "utc") || bl_skip_folded(text, "gmt")) return true;
  bool west = bl_skip(text, "-") || bl_skip(text, "\xE2\x88\x92");
  int hours;
  int minutes = 0;
  if ((!west && !bl_skip(text, "+")) || !take_digits(text, 2, 2, &hours)) return false;
  if ((bl_skip(text, ":") || text->at < text->end) && !take_digits(text, 2, 2, &minutes)) return false;
  *offset = (west ? -1 : 1) * ((long)hours * BL_HOUR + (long)minutes * BL_MINUTE);
  return hours < 24 && minutes < 60;
}

/* What may follow a date. A day and month that could swap take no zone, which could carry them over midnight.
 */
static bool take_time(bl_text *text, bl_cell *cell) {
  long seconds = 0;
  long offset = 0;
  double fraction = 0;
  bool after_t = bl_skip_folded(text, "t");
  if (!after_t && !bl_skip(text, ", ") && !bl_skip(text, " ")) return false;
  if (!take_clock(text, after_t, &seconds, &fraction)) return false;
  cell->form = text->at < text->end ? BL_ZONED_TIME : BL_LOCAL_TIME;
  if (cell->form == BL_ZONED_TIME && !take_zone(text, &offset)) return false;
  cell->value += (double)(seconds - offset);
  cell->value += fraction;
  return text->at == text->end && (cell->reading != BL_EITHER_ORDER || (offset == 0 && seconds < BL_DAY));
}

/* 25:00:00, which may go on for days, or be below zero; or minutes and seconds, as the fraction in 01:30.5
 * shows. With no seconds, -01:00 is more likely a zone. */
static bool read_elapsed(bl_text text, bl_cell *cell) {
  int first;
  int second;
  int third = 0;
  bool is_negative = bl_skip(&text, "-");
  if (!take_digits(&text, 1, 8, &first) || !bl_skip(&text, ":") || !take_digits(&text, 2, 2, &second))
    return false;
  bool has_hours = bl_skip(&text, ":");
  if (has_hours ? !take_digits(&text, 2, 2, &third) : is_negative || first > MOST_IN_TWO_PARTS) return false;
  cell->reading = has_hours ? BL_PLAIN : text.at == text.end ? BL_EITHER_CLOCK : BL_MINUTES;
  double size =
      (first * 60.0 + second) * (cell->reading == BL_MINUTES ? 1 : 60) + third + take_fraction(&text);
  cell->value = is_negative ? 0 - size : size;
  return text.at == text.end && second < 60 && third <= 60;
}

static bool read_time(bl_text text, bl_cell *cell) {
  *cell = (bl_cell){.form = BL_TIME_OF_DAY};
  if (read_elapsed(text, cell)) return true;
  long seconds = 0;
  long offset = 0;
  double fraction = 0;
  if (text.end - text.at > 3 && text.at[3] == ':') bl_skip(&text, "T");
  const char *start = text.at;
  if (!take_clock(&text, false, &seconds, &fraction)) return false;
  /* With no seconds, 09:00-10:00 is a span and has no zone. */
  bool may_have_zone =
      text.at < text.end && (text.at - start > 5 || !memchr(text.at, '-', (size_t)(text.end - text.at)));
  if (may_have_zone && !take_zone(&text, &offset)) return false;
  if (offset != 0) seconds = (seconds - offset + BL_DAY) % BL_DAY;
  cell->value = (double)seconds + fraction;
  cell->reading = BL_PLAIN;
  return text.at == text.end;
}

bool bl_read_date(bl_text text, bool year_first, bl_cell *cell) {
  static date_form *const forms[] = {
      take_short_year_first, take_year_first, take_basic, take_ordinal,         take_week,
      take_year_last,        take_named,      take_month, take_short_year_first};
  for (size_t k = !year_first; k < sizeof forms / sizeof *forms; k++) {
    bl_text rest = text;
    bl_date d;
    *cell = (bl_cell){.reading = BL_PLAIN, .form = BL_DATE};
    if (!forms[k](&rest, &d, cell) || !bl_is_real(d)) continue;
    if (k > 0 && forms[k] == take_short_year_first && d.year > 2000 && d.year <= 2031)
      break; /* a wrong day */
    cell->value = (double)bl_days_of(d) * BL_DAY;
    return rest.at == rest.end || take_time(&rest, cell);
  }
  return read_time(text, cell);
}
