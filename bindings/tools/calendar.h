/* The Gregorian calendar, in days since 1970-01-01. */
#ifndef BL_CALENDAR_H
#define BL_CALENDAR_H

#include <stdbool.h>

enum { BL_MINUTE = 60, BL_HOUR = 3600, BL_DAY = 86400 };

typedef struct bl_date {
  int year, month, day;
} bl_date;

/* Years count from March, so a leap day comes last, and are moved on by one cycle of 400 so that none is
 * negative. */
static inline long bl_days_of(bl_date d) {
  long year = d.year + 400 - (d.month <= 2);
  long month = (d.month + 9) % 12;
  return 365 * year + year / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + d.day - 865566;
}

static inline bl_date bl_date_of(long days) {
  int year = (int)((days + 719469) * 400 / 146097);
  year -= bl_days_of((bl_date){year, 3, 1}) > days;
  int day = (int)(days - bl_days_of((bl_date){year, 3, 1}));
  int month = (5 * day + 2) / 153;
  return (bl_date){year + (month >= 10), (month + 2) % 12 + 1, day - (153 * month + 2) / 5 + 1};
}

static inline bool bl_is_real(bl_date d) {
  bl_date next = {d.year + d.month / 12, d.month % 12 + 1, 1};
  return d.month >= 1 && d.month <= 12 && d.day >= 1 && (d.day <= 28 || bl_days_of(d) < bl_days_of(next));
}

/* A year of two digits, as POSIX reads it. */
static inline int bl_full_year(int year) {
  return year + (year < 69 ? 2000 : 1900);
}

#endif
