/* Files as people have them: the value at a place, and what is said of a guess. */
#include "data/load.h"
#include "data/read/date.h"
#include "support/run.h"
#include "support/says.h"

#define ON_CURVE(x) .at = {(x), NAN}
#define ON_SURFACE(x, y) .at = {(x), (y)}

/* 2024 began on this day. */
enum { NEW_YEAR = 54 * 365 + 13 };

typedef struct {
    const char *text; /* with " / " between its lines */
    Point at;
    double value;     /* NaN if the file is to be refused */
    const char *said; /* part of the one warning, or of the refusal; NULL for silence */
    TableOptions options;
    Rect span;
} Example;

static const char *with_line_ends(Task *task, const char *text) {
    char *lines = NEW(task, char, strlen(text) + 2);
    size_t length = 0;
    for (const char *at = text; *at != '\0'; at++) {
        const bool ends = strncmp(at, " / ", 3) == 0;
        lines[length++] = (char)(ends ? '\n' : *at);
        at += ends ? 2 : 0;
    }
    lines[length] = '\n';
    return lines;
}

static void read_example(Task *task, void *context) {
    Example *example = context;
    save_text(task, "d", with_line_ends(task, example->text));
    const DataRequest request = {.path = "d", .table = example->options, .span = example->span};
    const Point at = example->at;
    example->value = isnan(at.y) ? data_curve_at(data_curve(task, &request, METHOD_FIT), at.x).value
                                 : height_at(data_surface(task, &request), at.x, at.y).value;
}

static void check_examples(Task *task, const Example *examples, size_t count) {
    enter_scratch_folder(task);
    for (const Example *wanted = examples; wanted < examples + count; wanted++) {
        Example found = *wanted;
        task->warnings.count = 0;
        const Status status = task_run(task, read_example, &found);
        const char *said = task->warnings.count > 0 ? task->warnings.items[0] : "";
        if (status != STATUS_OK) said = task->message;
        const bool right = isnan(wanted->value)
                               ? status == STATUS_BAD_INPUT
                               : status == STATUS_OK && fabs(found.value - wanted->value) < 1e-9 &&
                                     task->warnings.count == (wanted->said != NULL);
        if (right && (wanted->said == NULL || says(said, wanted->said))) continue;
        printf("%s\n  gave %g: %s\n", wanted->text, found.value, said);
        CU_FAIL("an example was misread")
    }
}

static void a_matrix_without_margins_is_counted_or_spread(Task *task) {
    static const char BARE[] = "5 6 7 5 / 6 9 8 6 / 5 7 6 5";
    const Example examples[] = {
        {BARE, ON_SURFACE(1, 1), 9, "3 by 4 matrix without margins"},
        {BARE, ON_SURFACE(20, 0), 8, "x = 0 to 30", .span = {{0, 30}, {-1, 1}}},
        {BARE, ON_SURFACE(2, 0), 7, NULL, {.margins = "none"}},
        {BARE, ON_SURFACE(7, 6), 8, NULL, {.margins = "both"}},
        {BARE, ON_SURFACE(7, 6), NAN, "d:1: 5 is repeated in the top", {.margins = "top"}},
        {"1 5 6 / 3 7 8", ON_SURFACE(1, 3), 8, NULL, {.margins = "LEFT"}},
        {"5 6 7 / 6 9 8 / 5 7 6", ON_SURFACE(1, 1), 9, "without margins"},
        {"1 2 3 / 4 5 6 / 7 8 9 / 10 11 12", ON_SURFACE(1, 3), 11, "4 by 3"},
        {"0 0 0 / 0 1 0 / 0 0 0 / 0 0 0", ON_SURFACE(1, 1), 1, "4 by 3"},
        {"1 2 3 4 / 2 3 4 5 / 3 4 5 6", ON_SURFACE(0, 0), 1, "without margins"},
        {"1 2 3 4 / 5 1 7 2 / 3 9 2 2 / 4 1 1 1", ON_SURFACE(2, 1), 7, "without margins"},
        {"0 1 2 3 / 1 1 2 3 / 2 2 4 6", ON_SURFACE(3, 2), 6, "from the first column"},
        {"nan nan nan nan / nan 1 2 nan / nan 3 4 nan", ON_SURFACE(2, 2), 4, "3 by 4"},
        {"A,B,C,D / 1,2,3,1 / 4,5,6,1 / 2,2,2,2", ON_SURFACE(1, 1), 5, "without margins"},
        {"5 6 7 5 / 6 9 8 / 5 7 6 5", ON_SURFACE(1, 1), NAN, "d:2: this row has 3 heights"},
        {"0,0,0,9 / 1,0,1,9 / 0,1,2,9 / 1,1,3,9", ON_SURFACE(1, 1), 3, "not as a matrix"},
        {BARE, ON_SURFACE(1, 1), NAN, "'some' is not known", {.margins = "some"}},
        {BARE, ON_CURVE(5), NAN, "--margins is for", {.margins = "none"}},
    };
    check_examples(task, examples, COUNT(examples));
}

static void exports_keep_their_names_and_margins(Task *task) {
    static const char R[] = "\"\",\"V1\",\"V2\",\"V3\" / \"1\",100,101,102 / \"2\",103,104,107";
    const Example examples[] = {
        {R, ON_SURFACE(3, 2), 107, "x = 1 to 3"},
        {R, ON_SURFACE(5, 0), 101, "x = 0 to 10", .span = {{0, 10}, {0, 1}}},
        {"\"speed\" \"dist\" / \"3\" 4 2 / \"7\" 7 4", ON_CURVE(7), 4},
        {"speed dist / 3 4 2 / 7 7 4", ON_CURVE(7), 4, "one name short"},
        {"My data / 3 4 2 / 7 7 4", ON_CURVE(7), 7, "slopes"},
        {"\"\",\"x\" / \"1\",5 / \"2\",7", ON_CURVE(2), 7},
        {"x,0,1,2 / y,,, / 0,1,2,3 / 1,4,5,6", ON_SURFACE(2, 0), 3},
        {",z,z / y,0,1 / x,, / 0,1,2 / 1,4,5", ON_SURFACE(0, 1), 2},
        {"x,1 mm,2 mm / y,, / 0,1,2 / 1,4,5", ON_SURFACE(2, 0), 2},
        {"Year,Jan,Feb,Mar / 2000,1,2,3 / 2001,4,5,6", ON_SURFACE(2, 2001), 5},
        {"x1,x2,y / 0,0,0 / 1,0,1 / 0,1,2 / 1,1,3", ON_SURFACE(0, 1), 2},
        {"0,1e-5,1 / 1,1e-5,2 / 0,1e-4,3 / 1,1e-4,4 / 0,1e5,5 / 1,1e5,6", ON_SURFACE(1, 1e-4), 4},
        {"0,1e-20,1 / 1,1e-20,2 / 0,1e-18,3 / 1,1e-18,4 / 0,1,5 / 1,1,6", ON_SURFACE(1, 1e-18), 4},
        {"y\\x,0,1 / 1e-5,1,2 / 1e-4,3,4 / 1e5,5,6", ON_SURFACE(0, 1e-5), 1},
        {"ncols 3 / nrows 2 / xllcorner 100 / yllcorner 0 / cellsize 10 / NODATA_value -9999 / 1 2 "
         "-9999 / 4 5 6",
         ON_SURFACE(110, 5), 4.5},
        {"ncols 3 / nrows 3 / xllcenter 0 / yllcenter 0 / cellsize 1 / 1 2 3 / 4 5 6",
         ON_SURFACE(0, 0), NAN, "not what nrows and ncols say"},
        {"# Curve 0 of 1 / 6e212 4e180 u / 0 0 i / 1 1 i", ON_CURVE(1), 1},
    };
    check_examples(task, examples, COUNT(examples));
    const char *undefined = "# Curve 0 of 1\n0 0 i\n1 1 i\n0 0 u\n3 1 i\n4 0 i\n";
    CU_ASSERT(isnan(data_curve_at(curve_of(task, undefined, (Joining){0}), 1.5).value));
}

static void units_and_brackets_are_taken_off(Task *task) {
    const Example examples[] = {
        {"y\\x,10 mm,20 mm,30 mm / 1 s,1,2,3 / 2 s,4,5,6", ON_SURFACE(30, 1), 3},
        {",10 mm,20 mm / 1 mm,1 mm,2 mm / 2 mm,4 mm,5 mm", ON_SURFACE(20, 1), 2},
        {",10 mm,2 cm / 1,1,2 / 2,4,5", ON_SURFACE(10, 1), NAN, "'2 cm' is not a number in the"},
        {"10mm;5,5°C / 20mm;6°C", ON_CURVE(10), 5.5},
        {"0,0 / 1 day,5 m/s^2 / 2 days,6 m/s^2", ON_CURVE(2), 6},
        {"10 mm 5 kg / 20 mm 6 kg", ON_CURVE(10), 5},
        {"10 mm 5 kg / 20 mm 6 g", ON_CURVE(10), NAN, "d:2: 'g' has another unit"},
        {"10 mm,5 / 2 cm,6 / 30 mm,7", ON_CURVE(10), NAN, "d:2: '2 cm' has another unit"},
        {"(0, 1) / (1, 3) / (2, 2)", ON_CURVE(1), 3},
        {"(y, x) / (1,0), / (3,1),", ON_CURVE(1), 3, NULL},
        {"P1(0|1) / P2(1|3)", ON_CURVE(1), 3},
        {"coordinates {(0,1) (1,3) (2,2)};", ON_CURVE(1), 3},
        {"\"(0, 1)\" / \"(1, 3)\"", ON_CURVE(1), 3},
        {"(0,5; 1) / (1,5; 3)", ON_CURVE(1.5), 3},
        {"{{0, 1}, {1, 3}, {2, 2}}", ON_CURVE(1), 3},
        {"A = [0 1; 1 3; 2 2];", ON_CURVE(1), 3},
        {"A = [ /  0, 1 /  1, 3 / ];", ON_CURVE(1), 3},
        {"(3),1 / (2),5", ON_CURVE(-2), 5},
        {"(1,5);(2,5) / (0,5);3", ON_CURVE(-0.5), 3},
    };
    check_examples(task, examples, COUNT(examples));
    const DataCurve *curve = curve_of(task, "time,y\n1 s,2 m\n2 s,3 m\n", (Joining){0});
    CU_ASSERT_STRING_EQUAL(curve->names[0], "time (s)");
    CU_ASSERT_STRING_EQUAL(curve->names[1], "$y$ (m)");
}

static void marks_and_columns_are_settled_or_told(Task *task) {
    static const char MONTHS[] = "Month,Min,Max / Jan,5,6 / Feb,7,9 / Mar,8,12";
    const Example examples[] = {
        {"2000,\"1,234\" / 2002,987", ON_CURVE(2000), 1234},
        {"1.000;10,5 / 2.000;12,5", ON_CURVE(2000), 12.5},
        {"2000;1.234 / 2002;987", ON_CURVE(2000), 1234, "grouping thousands"},
        {"2000;1,234 / 2002;987", ON_CURVE(2000), 1.234, "as decimal"},
        {"1,\"1,234\" / 2,\"2,987\"", ON_CURVE(1), 1234, "grouping thousands"},
        {MONTHS, ON_CURVE(2), 7, "x is 'Month' and y is 'Min'; 'Max' is not used"},
        {MONTHS, ON_CURVE(2), 9, NULL, {.columns = "month, max"}},
        {MONTHS, ON_CURVE(7), 9, NULL, {.columns = "2:3"}},
        {MONTHS, ON_CURVE(9), 7, NULL, {.columns = "y=Min,x=3"}},
        {MONTHS, ON_CURVE(3), 12, NULL, {.columns = "Max"}},
        {MONTHS, ON_CURVE(3), NAN, "did you mean 'Max'?", {.columns = "Month,Maxx"}},
        {MONTHS, ON_CURVE(3), NAN, "no column '4'", {.columns = "1,4"}},
        {MONTHS, ON_CURVE(3), NAN, "a curve takes", {.columns = "1,2,3,2"}},
        {MONTHS, ON_SURFACE(3, 1), NAN, "takes three columns", {.columns = "2,3"}},
        {"Nov;5 / Dez;7 / Jan;8", ON_CURVE(13), 8},
        {"City,Min,Max / A,5,6 / B,7,9", ON_CURVE(7), 9, "'City' is not used"},
        {"who,a,b / May,0,1 / Jan,1,2 / Al,2,3 / Bo,3,3", ON_CURVE(3), 3, "'who' is not used"},
        {"s,a,b / 1a,0,1 / 1b,1,2", ON_CURVE(1), 2, "'s' is not used"},
        {"on,a,b / 2024-01-01,0,1 / 2024-01-01,1,2", ON_CURVE(1), 2, "'on' is not used"},
        {"City,Min / A,5 / B,7", ON_CURVE(1), NAN, "d:2: 'A' is not a number or a date"},
        {"Year,2019,2020 / 1,5,6 / 2,7,9", ON_CURVE(2), 7, "read as the header"},
        {"0,0,1 / 1,1,0", ON_CURVE(0.5), 0.625, "column 3 gives the slopes"},
        {"0,0,1 / 1,1,0", ON_CURVE(0.5), 0.5, NULL, {.columns = "1,2"}},
        {"0,0,7,5 / 1,1,7,5 / 2,2,7,6", ON_CURVE(0.5), 0.5, "column 3 is not used"},
        {"x,1,2,3 / y,2,4,9", ON_CURVE(3), 9, "along line 1"},
    };
    check_examples(task, examples, COUNT(examples));
}

static void dates_are_read_and_asked_about_only_in_doubt(Task *task) {
    static const char OPEN[] = "01/02/2024,1 / 03/02/2024,3";
    const Example examples[] = {
        {"date,v / 2024-01-01,1 / 2024-01-03,3", ON_CURVE(NEW_YEAR + 1), 2},
        {"v,date / 1,2024/1/1 / 3,2024/1/3", ON_CURVE(NEW_YEAR + 1), 2},
        {"2024-01-01T00:00:00Z,1 / 2024-01-01T13:00:00+01:00,3", ON_CURVE(NEW_YEAR + 0.25), 2},
        {"date v / 2024-01-01 00:00 1 / 2024-01-01 12:00 3", ON_CURVE(NEW_YEAR + 0.25), 2},
        {"Tag;Zeit;v / 31.01.2024;00:00;1,0 / 31.01.2024;12:00;3,0", ON_CURVE(NEW_YEAR + 30.25), 2},
        {"1/12/2024 6:00 PM 1 / 1/14/2024 6:00 PM 3", ON_CURVE(NEW_YEAR + 12.75), 2},
        {"12/1/2024,1 / 14/1/2024,3", ON_CURVE(NEW_YEAR + 12), 2},
        {"\"Jan 5, 2024\",1 / \"January 7th, 2024\",3", ON_CURVE(NEW_YEAR + 5), 2},
        {"5 Jan 2024 1 / 7 Jan 2024 3", ON_CURVE(NEW_YEAR + 5), 2},
        {"5. März 2024;1 / 7. März 2024;3", ON_CURVE(NEW_YEAR + 65), 2},
        {"2024年1月5日,1 / 2024年1月7日,3", ON_CURVE(NEW_YEAR + 5), 2},
        {"2024-01,1 / 2024-02,3", ON_CURVE(NEW_YEAR + 31), 3},
        {"2024Q1,1 / 2024Q2,3", ON_CURVE(NEW_YEAR + 91), 3},
        {"23:00,1 / 01:00,3", ON_CURVE(1), 2},
        {"Exported,2024-05-01 / t,v / 1,2 / 2,3", ON_CURVE(2), 3},
        {"d,x,y / 01/02/2024,1,2 / 03/02/2024,2,3", ON_CURVE(2), 3},
        {"05-Jan-24,1 / 07-Jan-24,3", ON_CURVE(NEW_YEAR + 5), 2, "1969 to 2068"},
        {"01.02.2024;1 / 03.02.2024;3", ON_CURVE(NEW_YEAR + 32), 2, "day, month, year"},
        {"1/7/2023,1 / 1/8/2023,1 / 1/9/2023,1 / 1/10/2023,1 / 1/11/2023,1 / 1/12/2023,1 / "
         "1/1/2024,1 / 1/2/2024,5",
         ON_CURVE(NEW_YEAR + 31), 5, "day, month, year"},
        {"date,v / 20240105,1 / 20240107,3", ON_CURVE(NEW_YEAR + 5), 2, "the date 2024-01-05"},
        {"date,v / 45296,1 / 45298,3", ON_CURVE(NEW_YEAR + 5), 2, "the date 2024-01-05"},
        {"date,v / 45296,1 / 45298,3", ON_CURVE(45297), 2, NULL, {.dates = "none"}},
        {OPEN, ON_CURVE(0), NAN, "d:1: in '01/02/2024' the day and the month cannot be told"},
        {OPEN, ON_CURVE(NEW_YEAR + 32), 2, NULL, {.dates = "dmy"}},
        {OPEN, ON_CURVE(NEW_YEAR + 31), 2, NULL, {.dates = "mdy"}},
        {"24/01/05,1 / 24/01/07,3", ON_CURVE(NEW_YEAR + 5), 2, NULL, {.dates = "ymd"}},
        {"13/1/2024,1 / 14/1/2024,3", ON_CURVE(0), NAN, "that --dates gives", {.dates = "mdy"}},
        {"13/1/2024,1 / 1/14/2024,3", ON_CURVE(0), NAN, "d:2: '1/14/2024' is not a date in the"},
        {"2023-02-28,1 / 2023-02-29,3", ON_CURVE(0), NAN, "d:2: '2023-02-29' is not a date"},
        {"1,2 / 2,3", ON_CURVE(1), NAN, "holds no dates", {.dates = "dmy"}},
        {"x,y,z / 2024-01-01,1,2 / 2024-01-02,2,3", ON_SURFACE(0, 0), NAN, "only be the x of"},
    };
    check_examples(task, examples, COUNT(examples));
}

static void the_calendar_counts_each_day_once(Task *task) {
    (void)task;
    CU_ASSERT_EQUAL(calendar_days((CivilDate){1970, 1, 1}), 0);
    CU_ASSERT_EQUAL(calendar_days((CivilDate){2400, 1, 1}) - calendar_days((CivilDate){2000, 1, 1}),
                    400 * 365 + 97);
    CU_ASSERT(isnan(calendar_days((CivilDate){1900, 2, 29})));
    bool all = true;
    for (int day = -40000; day < 40000; day += 7) {
        all = all && calendar_days(calendar_date(day + 0.5)) == day;
    }
    CU_ASSERT(all);
}

static void a_header_in_another_encoding_is_told_or_named(Task *task) {
    static const char RUSSIAN[] = "\xC2\xF0\xE5\xEC\xFF,\xD0\xEE\xF1\xF2 / 1,2 / 2,3";
    static const char CHINESE[] = "\xCA\xB1\xBC\xE4,\xB8\xDF\xB6\xC8 / 1,2 / 2,3";
    const Example examples[] = {
        {RUSSIAN, ON_CURVE(2), 3, "name its --encoding"},
        {CHINESE, ON_CURVE(2), 3, "name its --encoding"},
        {"t,H\xF6he / 1,2 / 2,3", ON_CURVE(2), 3, "'Höhe' is read as Windows-1252"},
        {"# H\xF6he / 1,2 / 2,3", ON_CURVE(2), 3},
        {RUSSIAN, ON_CURVE(3), 2, NULL, {.columns = "Рост,Время", .encoding = "windows-1251"}},
        {CHINESE, ON_CURVE(3), 2, NULL, {.columns = "高度,时间", .encoding = "GBK"}},
        {RUSSIAN, ON_CURVE(3), NAN, "name the --encoding", {.columns = "Рост,Время"}},
        {"1,2 / \xFF,3", ON_CURVE(1), NAN, "d:2: this line is not in", {.encoding = "utf-8"}},
        {"\xEF\xBB\xBFx,y / 1,2", ON_CURVE(1), NAN, "marked as Unicode", {.encoding = "1251"}},
        {RUSSIAN, ON_CURVE(3), NAN, "'klingon' is not known", {.encoding = "klingon"}},
    };
    check_examples(task, examples, COUNT(examples));
}

int main(void) {
    const Test tests[] = {TEST(a_matrix_without_margins_is_counted_or_spread),
                          TEST(exports_keep_their_names_and_margins),
                          TEST(units_and_brackets_are_taken_off),
                          TEST(marks_and_columns_are_settled_or_told),
                          TEST(dates_are_read_and_asked_about_only_in_doubt),
                          TEST(the_calendar_counts_each_day_once),
                          TEST(a_header_in_another_encoding_is_told_or_named)};
    return suite_run("reading", tests, COUNT(tests));
}
