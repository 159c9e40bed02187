#include "data/load.h"

static const Joining USUAL = {0};

static void every_dress_gives_the_same_points(Task *task) {
    const Point expected[] = {{-1.5, 2}, {0.25, 1234.5}, {3, -0.004}};
    const char *const files[] = {
        "-1.5,2\n0.25,1234.5\n3,-0.004",
        "x,y\n-1.5, 2\n\n.25 , 1.2345E+03\n,\n3,-4e-3\n\n",
        "X;Y;\n-1,5;2;\n0,25;1234,5;\n3;-0,004;\n;;\n",
        "sep=;\nx;y\n-1,5;2\n0,25;1.234,5\n3;-4,0E-3\n",
        "-1,5\t2\n0,25\t1 234,5\n3\t-0,004\n",
        "-1,5 2\n0,25 1234,5\n3 -0,004\n",
        "  x      y\n −1.5   +2\n  0.25  1.2345D3\n  3     -0.004  # last\n",
        "-1.5\t\t2\n0.25\t1234.5\n3\t\t-0.004\n",
        "Run 3 of 2024\n\n\"Y\",\"X\"\n\"2\",\"-1,5\"\n\"1234,5\",\"0,25\"\n\"-0,004\",\"3\"\n",
        "Title,,\nDate,2024,\n,,\ny [m],x [s]\n2,-1.5\n1234.5,0.25\n-0.004,3\n",
        "name,y,x\na,2,-1.5\n\"b, c\",\"1,234.50\",0.25\nd,-0.004,3\n",
        "-1.5 2 first\n0.25 1234.5\n3 -0.004\n",
        "# made by hand, 1 2\n# y x\n2 -1.5\n% more\n1234.5 0.25\n// and\n-0.004 3\n",
        ",time,height\n0,-1.5,2\n1,0.25,1234.5\n2,3,-0.004\n",
        "\"a\" \"b\"\n\"1\" -1.5 2\n\"2\" 0.25 1234.5\n\"3\" 3 -0.004\n",
        "| y | x |\n|---|---|\n| 2 | -1.5 |\n| 1234.5 | 0.25 |\n| -0.004 | 3 |\n",
        "y,x\n(m),(s)\n2,(1.5)\n$1234.5,25%\ny,x\n-0.004,3\nTotal,7\nSource: a book\n",
        "\"y\n(m)\",x\n2,-1.5\n1'234.5,0.25\n-0.004,3\n",
        "x,y\n1.5-,２\n0.25,1234.5\n3,－０．００４\n",
        "t,x\n3,-0.004\n-1.5,2\n0.25,1234.5\n",
    };
    for (size_t i = 0; i < COUNT(files); i++) {
        const DataCurve *curve = curve_of(task, files[i], USUAL);
        bool same = curve->count == COUNT(expected);
        for (size_t k = 0; k < COUNT(expected) && same; k++) {
            same = point_distance(data_curve_point(curve, k), expected[k]) == 0;
        }
        if (!same) printf("misread:\n%s\n", files[i]);
        CU_ASSERT(same);
    }
}

static void other_numbers_settle_a_doubtful_mark(Task *task) {
    const struct {
        const char *text;
        double y;
    } rows[] = {{"0;1,234\n1;2\n", 1.234},      {"0\t1,234\n1\t2,5\n", 1.234},
                {"0\t1,234\n1\t2.5\n", 1234},   {"0,\"1,234\"\n1,\"1,000,000\"\n", 1234},
                {"0;1.234\n1;2.000,5\n", 1234}, {"0;1.234\n1;2\n", 1.234}};
    for (size_t i = 0; i < COUNT(rows); i++) {
        CU_ASSERT_EQUAL(data_curve_point(curve_of(task, rows[i].text, USUAL), 0).y, rows[i].y);
    }
}

static void headers_name_the_axes_and_the_slopes(Task *task) {
    const DataCurve *curve = curve_of(task, "dy/dx,time (s),Höhe\n5,0,0\n,1,1\n", USUAL);
    CU_ASSERT_STRING_EQUAL(curve->names[0], "time (s)");
    CU_ASSERT_STRING_EQUAL(curve->names[1], "Höhe");
    CU_ASSERT_DOUBLE_EQUAL(data_curve_at(curve, 0).du, 5, 1e-12);
    CU_ASSERT_EQUAL(task->warnings.count, 0);
    curve = curve_of(task, "x,y,error\n0,0,5\n1,1,5\n", USUAL);
    CU_ASSERT_PTR_NULL(curve->names[0]);
    CU_ASSERT_DOUBLE_EQUAL(data_curve_at(curve, 0).du, 1, 1e-12);
    CU_ASSERT_EQUAL(task->warnings.count, 1);
}

static void an_empty_cell_leaves_a_gap(Task *task) {
    const DataCurve *curve = curve_of(task, "0,0\n1,1\n2,\n3,#N/A\n4,4\n5,5\n", USUAL);
    CU_ASSERT_EQUAL(data_curve_at(curve, 1).value, 1);
    CU_ASSERT(isnan(data_curve_at(curve, 1.5).value));
    CU_ASSERT_EQUAL(data_curve_at(curve, 4.5).value, 4.5);
    CU_ASSERT(isnan(data_curve_at(curve, 5.01).value));
}

static void what_is_wrong_or_ambiguous_is_refused_with_its_line(Task *task) {
    const Refusal rows[] = {
        {"", NULL, "t has no rows"},
        {"x,y\n", NULL, "t has no rows"},
        {"x,y\n1,2\n", NULL, "t:2: a curve needs at least two"},
        {"1\n2\n3\n", NULL, "t:1: a curve needs two columns"},
        {"x,y\n1,2\n3,4\n\n1,5\n", NULL, "t:5: x = 1 is repeated from line 2"},
        {"1,2\n2,3o\n3,4\n", NULL, "t:2: '3o' is not a number"},
        {"1,2x\n2,3\n3,4\n", NULL, "t:1: '2x' is not a number"},
        {"1,2\n2,3\n3x,4\n", NULL, "t:3: '3x' is not a number"},
        {"x,y\nabout 1,2\n2,3\n3,4\n", NULL, "t:2: 'about 1' is not a number"},
        {"1,2\noops\n3,4\n", NULL, "t:2: 'oops' is not a number"},
        {"1,2\n,3\n3,4\n", NULL, "t:2: this row has no x"},
        {"1,2\n2,3,5\n3,4\n", NULL, "t:2: this row has 3 cells"},
        {"x,y\n1,5,2,5\n2,5,3,5\n", NULL, "t:2: this row has 4 cells"},
        {"0\t1\n1\t1,234\n", NULL, "t:2: '1,234' may have"},
        {"0;1,5\n1;1.234\n", NULL, "t:2: '1.234' may have"},
        {"x,y,Y\n0,1,2\n1,2,3\n", NULL, "t:1: both 'y' and 'Y'"},
        {"0,1\n1,1e200\n", NULL, "t:2: '1e200' is beyond"},
    };
    for (size_t i = 0; i < COUNT(rows); i++) {
        check_refusal(task, load_curve, rows[i]);
    }
}

int main(void) {
    const Test tests[] = {
        TEST(every_dress_gives_the_same_points), TEST(other_numbers_settle_a_doubtful_mark),
        TEST(headers_name_the_axes_and_the_slopes), TEST(an_empty_cell_leaves_a_gap),
        TEST(what_is_wrong_or_ambiguous_is_refused_with_its_line)};
    return suite_run("table", tests, COUNT(tests));
}
