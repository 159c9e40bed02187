#include "data/read/date.h"

#include "base/ascii.h"

#include <math.h>

enum { LONGEST_DATE = 64, LONGEST_MONTH = 18, DATE_PARTS = 3, FIRST_SHORT_YEAR = 69 };

/* English, German, French, Spanish, Italian, Portuguese, Dutch and Russian. */
static const char *const MONTH_NAMES[MONTHS_PER_YEAR] = {
    "jan january januar jän jänner janv janvier ene enero gen gennaio janeiro januari "
    "янв январь января Янв Январь ",
    "feb february februar fév févr février febrero febbraio fev fevereiro februari "
    "фев февраль февраля Фев Февраль ",
    "mar march mär märz mrz mars marzo março mrt maart мар март марта Мар Март ",
    "apr april avr avril abr abril aprile апр апрель апреля Апр Апрель ",
    "may mai mayo mag maggio maio mei май мая Май ",
    "jun june juni juin junio giu giugno junho июн июнь июня Июн Июнь ",
    "jul july juli juil juillet julio lug luglio julho июл июль июля Июл Июль ",
    "aug august août ago agosto augustus авг август августа Авг Август ",
    "sep sept september septembre septiembre set settembre setembro "
    "сен сентябрь сентября Сен Сентябрь ",
    "oct october okt oktober octobre octubre ott ottobre out outubro "
    "окт октябрь октября Окт Октябрь ",
    "nov november novembre noviembre novembro ноя ноябрь ноября Ноя Ноябрь ",
    "dec december dez dezember déc décembre dic diciembre dicembre dezembro "
    "дек декабрь декабря Дек Декабрь "};

static const char FILLERS[] =
    "t m st nd rd th of de at er г 年 月 日 년 월 일 mon tue tues wed thu thur thurs fri sat sun "
    "monday tuesday wednesday thursday friday saturday sunday "
    "montag dienstag mittwoch donnerstag freitag samstag sonntag ";

typedef struct {
    int value, digits;
} DatePart;

/* What a text holds, before any order is assumed. */
typedef struct {
    DatePart numbers[DATE_PARTS];
    int count;
    int month; /* by its name or as a quarter, or 0 */
    double time, zone;
    char mark; /* that follows the first number or name */
} DateParts;

int month_named(TextSlice text) {
    if (slice_length(text) < 3 || slice_length(text) > LONGEST_MONTH) return 0;
    if (text.end[-1] == '.') text.end--;
    for (int month = 0; month < MONTHS_PER_YEAR && !is_ascii_digit(*text.start); month++) {
        if (slice_is_among(text, MONTH_NAMES[month])) return month + 1;
    }
    return 0;
}

static char next_of(TextSlice text) {
    return (char)(text.start < text.end ? *text.start : '\0');
}

static DatePart take_part(TextSlice *text) {
    DatePart part = {0, 0};
    for (; is_ascii_digit(next_of(*text)) && part.digits < 9; part.digits++) {
        part.value = 10 * part.value + (*text->start++ - '0');
    }
    return part;
}

static TextSlice take_word(TextSlice *text) {
    const char *start = text->start;
    while (is_ascii_letter(next_of(*text)) ||
           ((unsigned char)next_of(*text) >= 0x80 && blank_length(text->start) == 0)) {
        text->start++;
    }
    return (TextSlice){start, text->start};
}

/* The minutes or seconds after a colon; NaN if they are amiss. */
static double take_sixtieths(TextSlice *text) {
    text->start++;
    const DatePart part = take_part(text);
    return part.digits == 2 && part.value < 60 ? part.value : (double)NAN;
}

/* In days, or NaN. The hour has been taken, and a colon is next. */
static double take_clock(TextSlice *text, DatePart hour) {
    double seconds = 60 * take_sixtieths(text);
    if (next_of(*text) == ':') {
        seconds += take_sixtieths(text);
        if (next_of(*text) == '.' || next_of(*text) == ',') {
            text->start++;
            const DatePart fraction = take_part(text);
            seconds += fraction.value / pow(10, fraction.digits);
        }
    }
    TextSlice rest = slice_trimmed(*text);
    const TextSlice word = take_word(&rest);
    if (slice_is_among(word, "am pm ")) {
        if (hour.value > 12) return NAN;
        hour.value = hour.value % 12 + (slice_starts(word, "p") ? 12 : 0);
        *text = rest;
    }
    seconds += 3600.0 * hour.value;
    return hour.digits <= 2 && seconds <= SECONDS_PER_DAY ? seconds / SECONDS_PER_DAY : (double)NAN;
}

double clock_read(TextSlice text) {
    const DatePart hour = take_part(&text);
    if (hour.digits == 0 || next_of(text) != ':') return NAN;
    const double time = take_clock(&text, hour);
    return text.start == text.end ? time : (double)NAN;
}

/* After a time. A zone's name, such as "CET", is passed over: the time stays the local one. */
static double take_zone(TextSlice *text) {
    *text = slice_trimmed(*text);
    const bool universal = slice_is_among(take_word(text), "z utc gmt ");
    const char sign = next_of(*text);
    if (sign != '+' && sign != '-') return universal ? 0 : (double)NAN;
    text->start++;
    const DatePart part = take_part(text);
    double minutes = 60.0 * part.value;
    if (part.digits > 2) minutes = 0.6 * (part.value - part.value % 100) + part.value % 100;
    if (next_of(*text) == ':') minutes += take_sixtieths(text);
    return (sign == '-' ? -60 : 60) * minutes / SECONDS_PER_DAY;
}

static bool take_number(TextSlice *text, DateParts *parts) {
    const DatePart part = take_part(text);
    if (next_of(*text) == ':') {
        parts->time = take_clock(text, part);
        parts->zone = take_zone(text);
        return !isnan(parts->time);
    }
    if (parts->count == DATE_PARTS || part.digits == 3 || part.digits > 4) return false;
    parts->numbers[parts->count++] = part;
    return true;
}

static bool take_name(TextSlice *text, DateParts *parts) {
    const TextSlice word = take_word(text);
    if (word.start == word.end) return false;
    if (slice_is_among(word, FILLERS)) return true;
    if (parts->month > 0) return false;
    parts->month = slice_is_among(word, "q ") && is_ascii_digit(next_of(*text))
                       ? 3 * (*text->start++ - '0') - 2
                       : month_named(word);
    return parts->month > 0;
}

static bool take_parts(TextSlice text, DateParts *parts) {
    if (!is_ascii_digit(next_of(text)) && strchr("-+.,/", next_of(text)) != NULL) return false;
    while (text.start < text.end) {
        if (!(is_ascii_digit(*text.start) ? take_number : take_name)(&text, parts)) return false;
        if (parts->mark == 0) parts->mark = next_of(text);
        if (text.start < text.end && strchr("-/.,_", *text.start) != NULL) text.start++;
        text = slice_trimmed(text);
    }
    return true;
}

static double days_of(DatePart year, DatePart month, DatePart day) {
    if (year.digits == 1 || month.digits > 2 || day.digits > 2) return NAN;
    if (year.digits == 2) year.value += year.value < FIRST_SHORT_YEAR ? 2000 : 1900;
    return calendar_days((CivilDate){year.value, month.value, day.value});
}

/* A date that has only one reading, or NaN. Beside a month a number is a year only if it is a
 * likely one, or is joined to it as in "Jan-24". */
static double plain_days(const DateParts *parts) {
    const DatePart *numbers = parts->numbers;
    const DatePart named = {parts->month, 2};
    const DatePart first_day = {1, 1};
    const int year = numbers[0].digits == 4 ? 0 : parts->count - 1;
    if (parts->count == DATE_PARTS) return days_of(numbers[0], numbers[1], numbers[2]);
    const bool likely = numbers[year].value >= 1500 && numbers[year].value < 2500;
    if (parts->month > 0 && parts->count == 2) {
        return days_of(numbers[year], named, numbers[1 - year]);
    }
    if (parts->month > 0) return days_of(numbers[0], named, first_day);
    const bool decimal = strchr("., \t", parts->mark) != NULL;
    return likely && !decimal ? days_of(numbers[year], numbers[1 - year], first_day) : (double)NAN;
}

bool date_read(TextSlice text, DateReadings *readings) {
    DateParts parts = {.zone = NAN};
    if (slice_length(text) > LONGEST_DATE || !take_parts(text, &parts)) return false;
    const int named = parts.month > 0;
    if (parts.count + named < 2 || parts.count + named > DATE_PARTS) return false;
    const DatePart *numbers = parts.numbers;
    const bool short_year = numbers[0].digits < 4 && numbers[parts.count - 1].digits < 4;
    if (short_year && parts.count == 1 && (is_ascii_digit(*text.start) || parts.mark != '-')) {
        return false;
    }
    if (!named && strchr(", \t", parts.mark) != NULL) return false;
    *readings = (DateReadings){.zone = parts.zone, .short_year = short_year};
    if (parts.count == DATE_PARTS && numbers[0].digits < 4) {
        readings->days[ORDER_DMY] = days_of(numbers[2], numbers[1], numbers[0]);
        readings->days[ORDER_MDY] = days_of(numbers[2], numbers[0], numbers[1]);
        readings->days[ORDER_YMD] = days_of(numbers[0], numbers[1], numbers[2]);
        readings->dotted = parts.mark == '.';
    } else {
        readings->days[ORDER_DMY] = readings->days[ORDER_MDY] = readings->days[ORDER_YMD] =
            plain_days(&parts);
    }
    bool any = false;
    for (int order = 0; order < DATE_ORDERS; order++) {
        readings->days[order] += parts.time;
        any |= !isnan(readings->days[order]);
    }
    return any;
}

double scale_place(AxisScale scale, TextSlice text) {
    text = slice_trimmed(text);
    if (scale == SCALE_CLOCK) return clock_read(text);
    if (scale == SCALE_MONTHS && month_named(text) > 0) return month_named(text);
    DateReadings date;
    if (scale != SCALE_DATES || !date_read(text, &date) || date.short_year) return NAN;
    const double day_first = date.days[ORDER_DMY];
    const double month_first = date.days[ORDER_MDY];
    if (isnan(day_first)) return month_first;
    return isnan(month_first) || date.dotted || day_first == month_first ? day_first : (double)NAN;
}
