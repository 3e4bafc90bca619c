/* Dates and times: ISO 8601, and the forms that spreadsheets write with a four-digit year. */
#include "text.h"

#include <math.h>

enum { MINUTE = 60, HOUR = 3600, DAY = 86400 };

typedef struct date {
  int year, month, day;
} date;

/* Days since 1970-01-01 in the Gregorian calendar. Years count from March, so a leap day comes last, and are
 * moved on by one cycle of 400 so that none is negative. */
static long days_since_epoch(date d) {
  long year = d.year + 400 - (d.month <= 2), month = (d.month + 9) % 12;
  return 365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + d.day - 865566;
}

static bool is_real(date d) {
  date next = {d.year + d.month / 12, d.month % 12 + 1, 1};
  return d.month >= 1 && d.month <= 12 && d.day >= 1 && days_since_epoch(d) < days_since_epoch(next);
}

double bl_swap_day_and_month(double seconds) {
  long days = (long)floor(seconds / DAY);
  date d = {1969 + (int)floor((double)days / 365.2425), 1, 1};
  while (days_since_epoch((date){d.year + 1, 1, 1}) <= days)
    d.year++;
  while (d.month < 12 && days_since_epoch((date){d.year, d.month + 1, 1}) <= days)
    d.month++;
  d.day += (int)(days - days_since_epoch(d));
  return seconds + (double)(days_since_epoch((date){d.year, d.day, d.month}) - days) * DAY;
}

static bool take_digits(bl_text *text, int fewest, int most, int *value) {
  int count = 0;
  for (*value = 0; count < most && text->at < text->end && bl_is_digit(*text->at); count++)
    *value = 10 * *value + (*text->at++ - '0');
  return count >= fewest;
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
  return bl_skip(text, ", ") || bl_skip(text, " ") || bl_skip(text, "-");
}

typedef bool date_form(bl_text *text, date *d, bl_cell *cell);

/* 2025-03-04, 2025/3/4, 2025.03.04, or the month 2025-03. */
static bool take_year_first(bl_text *text, date *d, bl_cell *cell) {
  if (!take_digits(text, 4, 4, &d->year) || text->at == text->end || !strchr("-/.", *text->at) || !*text->at)
    return false;
  const char mark[] = {*text->at++, '\0'}, *month = text->at;
  if (!take_digits(text, 1, 2, &d->month)) return false;
  if (bl_skip(text, mark)) return take_digits(text, 1, 2, &d->day);
  d->day = 1;
  cell->form = BL_MONTH;
  return *mark == '-' && text->at == text->end && text->at - month == 2;
}

/* 20250304T..., which only the T tells from a number. */
static bool take_basic(bl_text *text, date *d, bl_cell *cell) {
  (void)cell;
  return take_digits(text, 4, 4, &d->year) && take_digits(text, 2, 2, &d->month) &&
         take_digits(text, 2, 2, &d->day) && text->at < text->end && *text->at == 'T';
}

/* 04.03.2025, where the day comes first; or 04/03/2025 and 04-03-2025, where either may. */
static bool take_year_last(bl_text *text, date *d, bl_cell *cell) {
  if (!take_digits(text, 1, 2, &d->day) || text->at == text->end || !strchr("-/.", *text->at) || !*text->at)
    return false;
  const char mark[] = {*text->at++, '\0'};
  if (!take_digits(text, 1, 2, &d->month) || !bl_skip(text, mark) || !take_digits(text, 4, 4, &d->year))
    return false;
  if (*mark == '.' || d->day == d->month) return true;
  cell->reading = d->day > 12 ? BL_DAY_FIRST : d->month > 12 ? BL_MONTH_FIRST : BL_EITHER_ORDER;
  if (cell->reading == BL_MONTH_FIRST) *d = (date){d->year, d->day, d->month};
  return true;
}

/* 4 Mar 2025, 04-Mar-2025, March 4, 2025. */
static bool take_named(bl_text *text, date *d, bl_cell *cell) {
  (void)cell;
  bool found = take_digits(text, 1, 2, &d->day)
                   ? take_gap(text) && take_month_name(text, &d->month)
                   : take_month_name(text, &d->month) && take_gap(text) && take_digits(text, 1, 2, &d->day);
  return found && take_gap(text) && take_digits(text, 4, 4, &d->year);
}

static double take_fraction(bl_text *text) {
  double digits = 0, scale = 1;
  if (text->end - text->at < 2 || !bl_is_digit(text->at[1])) return 0;
  if (!bl_skip(text, ".") && !bl_skip(text, ",")) return 0;
  for (; text->at < text->end && bl_is_digit(*text->at); text->at++)
    if (scale < 1e15) digits = 10 * digits + (*text->at - '0'), scale *= 10;
  return digits / scale;
}

/* 14:30, 14:30:05.25 or 2:30 PM; after a T, the colons may be left out. */
static bool take_clock(bl_text *text, bool after_t, long *seconds, double *fraction) {
  int hour, minute, second = 0;
  if (!take_digits(text, 1, 2, &hour)) return false;
  bool colons = bl_skip(text, ":");
  if ((!colons && !after_t) || !take_digits(text, 2, 2, &minute)) return false;
  if (colons ? bl_skip(text, ":") : text->at < text->end && bl_is_digit(*text->at)) {
    if (!take_digits(text, 2, 2, &second)) return false;
    *fraction = take_fraction(text);
  }
  bool afternoon = bl_skip_folded(text, " pm") || bl_skip_folded(text, "pm");
  if (afternoon || bl_skip_folded(text, " am") || bl_skip_folded(text, "am")) {
    if (hour < 1 || hour > 12) return false;
    hour = hour % 12 + 12 * afternoon;
  }
  *seconds = (long)hour * HOUR + (long)minute * MINUTE + second;
  return minute < 60 && second <= 60 && *seconds <= DAY;
}

/* Z, UTC, +01, +0100 or +01:00, as seconds east. */
static bool take_zone(bl_text *text, long *offset) {
  bl_skip(text, " ");
  if (bl_skip_folded(text, "z") || bl_skip_folded(text, "utc") || bl_skip_folded(text, "gmt")) return true;
  bool west = bl_skip(text, "-") || bl_skip(text, "\xE2\x88\x92");
  int hours, minutes = 0;
  if ((!west && !bl_skip(text, "+")) || !take_digits(text, 2, 2, &hours)) return false;
  if ((bl_skip(text, ":") || text->at < text->end) && !take_digits(text, 2, 2, &minutes)) return false;
  *offset = (west ? -1 : 1) * ((long)hours * HOUR + (long)minutes * MINUTE);
  return hours < 24 && minutes < 60;
}

/* What may follow a date. A day and month that could swap take no zone, which could carry them over midnight.
 */
static bool take_time(bl_text *text, bl_cell *cell) {
  long seconds = 0, offset = 0;
  double fraction = 0;
  bool after_t = bl_skip_folded(text, "t");
  if (!after_t && !bl_skip(text, ", ") && !bl_skip(text, " ")) return false;
  if (!take_clock(text, after_t, &seconds, &fraction)) return false;
  cell->form = text->at < text->end ? BL_ZONED_TIME : BL_LOCAL_TIME;
  if (cell->form == BL_ZONED_TIME && !take_zone(text, &offset)) return false;
  cell->value += (double)(seconds - offset);
  cell->value += fraction;
  return text->at == text->end && (cell->reading != BL_EITHER_ORDER || (offset == 0 && seconds < DAY));
}

bool bl_read_date(bl_text text, bl_cell *cell) {
  static date_form *const forms[] = {take_year_first, take_basic, take_year_last, take_named};
  for (size_t k = 0; k < sizeof forms / sizeof *forms; k++) {
    bl_text rest = text;
    date d;
    *cell = (bl_cell){0, BL_PLAIN, BL_DATE};
    if (!forms[k](&rest, &d, cell) || !is_real(d)) continue;
    cell->value = (double)days_since_epoch(d) * DAY;
    return rest.at == rest.end || take_time(&rest, cell);
  }
  long seconds = 0;
  double fraction = 0;
  if (!take_clock(&text, false, &seconds, &fraction)) return false;
  *cell = (bl_cell){(double)seconds + fraction, BL_PLAIN, BL_TIME_OF_DAY};
  return text.at == text.end;
}
