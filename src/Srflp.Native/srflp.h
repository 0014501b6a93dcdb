/*
 * srflp: a solver for the single-row facility layout problem. MIT licence.
 *
 * Facilities and slots are numbered from 0. The caller owns every array and string that it passes, and
 * the library keeps none after a call returns. Text is UTF-8. Nothing is printed. Any function may be
 * called from several threads at once, on one instance too.
 *
 * A struct with a `size` field may grow at its end. Set `size` to sizeof the struct, and leave at zero
 * what you do not use: the program then works with every later library.
 */
#ifndef SRFLP_H
#define SRFLP_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* How a call went. After any status but SRFLP_OK, srflp_last_error() gives the cause. */
typedef int32_t srflp_status;
enum {
    SRFLP_OK = 0,
    SRFLP_BAD_INPUT = 1,       /* a wrong argument, a null pointer or a stale handle */
    SRFLP_LIMIT_EXCEEDED = 2,  /* past a limit on size, arithmetic or memory */
    SRFLP_INFEASIBLE = 3,      /* the constraints cannot all hold, or the order given breaks some */
    SRFLP_NOT_FOUND = 4,       /* the run stopped before it found a layout that meets the constraints */
    SRFLP_UNSUPPORTED_CPU = 5, /* the processor lacks instructions that this build uses */
    SRFLP_FORKED = 6,          /* the process was forked from one that had used the library */
    SRFLP_INTERNAL_ERROR = 7   /* a bug in the library */
};

/* The library's version, such as "1.2.3". This and the next two never fail, and never return NULL. */
const char *srflp_version(void);

/* Why this thread's last call failed, or "". Valid until its next call that returns a status. Rules that
 * conflict are written as in a constraints file: by name, with slots from 1. */
const char *srflp_last_error(void);

/* What a user should know of this thread's last call, one note a line, or "": a guess about a file,
 * rounded input, a start that was repaired, a proof that was given up. A failed call has none,
 * except the evaluation of a layout that breaks rules. Valid as above. */
const char *srflp_last_notes(void);

/* ---- Instances ---- */

/* Lengths and flows, and any rules and start that were read for them. Immutable. */
typedef struct srflp_instance srflp_instance;

enum {
    SRFLP_READING_AUTO = 0,    /* pairs if the matrix is symmetric or has an empty triangle, else directed */
    SRFLP_READING_PAIRS = 1,   /* the matrix holds each pair's flow once */
    SRFLP_READING_DIRECTED = 2 /* the two directions add up */
};

typedef struct srflp_instance_options {
    size_t size;
    const char *const *names; /* n names for messages and the picture; NULL gives "1", "2" and so on */
    double clearance;         /* the gap between neighbours */
    int32_t reading;          /* SRFLP_READING_... */
    int32_t reserved;         /* 0 */
} srflp_instance_options;

/* Makes an instance of n positive lengths and an n x n matrix, row by row, whose diagonal is ignored.
 * n is 1 to 10,000, and `options` may be NULL. On failure *instance is NULL. */
srflp_status srflp_instance_from_matrix(int32_t n, const double *lengths, const double *flows,
                                        const srflp_instance_options *options, srflp_instance **instance);

/* The same for a matrix given as `count` cells; repeats add up. For a list of moves, where a to b and
 * b to a both count even if they are equal, ask for SRFLP_READING_DIRECTED.
 * Here n may be up to 2,000,000, with up to 20,000,000 cells, and memory grows with the cells. */
srflp_status srflp_instance_from_sparse(int32_t n, const double *lengths, int32_t count, const int32_t *rows,
                                        const int32_t *columns, const double *flows,
                                        const srflp_instance_options *options, srflp_instance **instance);

/* How to read a file. Each field is the text of the command's flag of that name, or NULL. */
typedef struct srflp_read_options {
    size_t size;
    const char *lengths;   /* the path of a file of lengths by name */
    const char *clearance; /* "0.8" in the unit of the lengths, or as in "800mm" */
    const char *flows;     /* "pairs" or "directed" */
    const char *weights;   /* "values", "absolute", "pattern" or "distances" */
    const char *format;    /* such as "chart", "moves" or "edges" */
    const char *sheet;     /* by name, or by number from 1 */
    const char *range;     /* as in "B4:J12" */
    const char *columns;   /* as in "station=Work centre,amount=E" */
    const char *flow_column;
    const char *length_column;
    const char *decimal; /* "point" or "comma" */
    const char *scale;   /* closeness values, as in "A=10,E=5,I=2,O=1,U=0,X=-10" */
    const char *values;  /* the path of a file of your own known values */
} srflp_read_options;

/* Reads an instance from a file of any form that the command reads. The notes are the command's warnings.
 * `options` may be NULL. On failure *instance is NULL. */
srflp_status srflp_instance_read(const char *path, const srflp_read_options *options, srflp_instance **instance);

/* Makes another instance, which also has the rules of a file and today's layout. The two texts are those of the
 * command's --constraints and --start, and either may be NULL. Solving and evaluating then obey these rules besides
 * those of the call, and use this start unless the call has one. The notes are the new warnings. Free both instances,
 * in any order. On failure *combined is NULL. */
srflp_status srflp_instance_with_files(const srflp_instance *instance, const char *constraints, const char *start,
                                       srflp_instance **combined);

/* Gives the number of facilities and, unless `names` is NULL, their names. Those last until the instance is freed. */
srflp_status srflp_instance_facilities(const srflp_instance *instance, int32_t *n, const char *const **names);

/* Frees an instance. Calls that are using it finish first. NULL and stale handles are ignored. */
void srflp_instance_free(srflp_instance *instance);

/* ---- Solving ---- */

enum {
    SRFLP_FIRST = 0,          /* `facility` is leftmost */
    SRFLP_LAST = 1,           /* `facility` is rightmost */
    SRFLP_AT = 2,             /* `facility` is in slot `other` */
    SRFLP_BEFORE = 3,         /* `facility` is anywhere to the left of `other` */
    SRFLP_NEXT_TO = 4,        /* the two are neighbours, either way round */
    SRFLP_DIRECTLY_BEFORE = 5 /* `facility` is the left neighbour of `other` */
};

typedef struct srflp_constraint {
    int32_t kind, facility, other;
} srflp_constraint;

/* Rules in metres. With any of them a layout may have gaps. Positions count from the hall's left wall, at 0. They
 * are in the unit of the lengths, and like those are read to 15 significant digits. */
enum {
    SRFLP_HALL = 6,            /* every facility lies between 0 and `to` */
    SRFLP_KEEP_FREE = 7,       /* no facility reaches between `from` and `to` */
    SRFLP_STARTS_AT = 8,       /* the left edge of `facility` is at `from` */
    SRFLP_STAYS = 9,           /* `facility` starts where options.start has it */
    SRFLP_BETWEEN = 10,        /* all of `facility` lies between `from` and `to` */
    SRFLP_AT_LEAST_APART = 11, /* the nearer edges of `facility` and `other` are at least `distance` apart */
    SRFLP_AT_MOST_APART = 12,  /* they are at most `distance` apart */
    SRFLP_TOGETHER = 13,       /* no other facility is between the `count` facilities of `group` */
    SRFLP_MOVE_AT_MOST = 14    /* all but `count` facilities start where options.start has them */
};

/* Two rows along an aisle, which are called 1 and 2. These are kinds of srflp_hall_rule too, and need options.rows. */
enum {
    SRFLP_TWO_ROWS = 15,        /* the facilities stand on both sides of an aisle, and may leave gaps */
    SRFLP_NO_GAPS = 16,         /* both rows begin at 0, and have no gaps but the clearance */
    SRFLP_IN_ROW = 17,          /* `facility` stands in the row `other` */
    SRFLP_SAME_ROW = 18,        /* the `count` facilities of `group` stand in one row */
    SRFLP_DIFFERENT_ROWS = 19,  /* `facility` and `other` stand in different rows */
    SRFLP_KEEP_FREE_IN_ROW = 20 /* no facility of the row `other` reaches between `from` and `to` */
};

/* Fields that a kind does not name are ignored. */
typedef struct srflp_hall_rule {
    int32_t kind, facility, other, count;
    double from, to, distance;
    const int32_t *group;
} srflp_hall_rule;

enum {
    SRFLP_METHOD_AUTO = 0,      /* proves small instances and searches the rest */
    SRFLP_METHOD_ELS = 1,       /* Amaral's enhanced local search */
    SRFLP_METHOD_MEMETIC = 2,   /* a population search */
    SRFLP_METHOD_EXACT = 3,     /* goes on until it has a proof or meets a limit */
    SRFLP_METHOD_MULTILEVEL = 4 /* the search for large sparse instances, without constraints or a bound */
};

/* The state of a run that has a layout. The library owns it, and may add fields at its end. */
typedef struct srflp_progress {
    double seconds;
    double seconds_to_best;
    double cost;             /* the best so far */
    double proof_fraction;   /* from 0 to 1 during a proof, else -1 */
    int32_t improved;        /* 1 in the first report of this cost */
    int32_t has_lower_bound; /* this and the next two: the state so far, as in srflp_result */
    double lower_bound;
    double gap;
} srflp_progress;

/* Called when the cost falls or the lower bound rises, and about ten times a second. It is called from any
 * of the run's threads, but never from two at once. Any result but 0 cancels the run. It must return: no
 * longjmp, no C++ exception. */
typedef int (*srflp_progress_callback)(const srflp_progress *progress, void *context);

/* A layout with all that the command's files tell of it. Immutable. It may outlive its instance. */
typedef struct srflp_report srflp_report;

/* A run stops at the first limit that is met, or with a proof. Unless time, a target or a cancellation
 * ends it, the instance and the options fix the layout, whatever the threads and the processor. */
typedef struct srflp_options {
    size_t size;
    int64_t seed;         /* srflp_default_options() sets 1, the default of every interface */
    int32_t method;       /* SRFLP_METHOD_... */
    int32_t threads;      /* 0: the processors that the process may use */
    double time_limit;    /* seconds; 0: none */
    int64_t iterations;   /* starts and children over all threads; 0: no limit */
    int64_t memory_limit; /* bytes for a method's tables; 0: most of what the process may use */
    double target;        /* with has_target, stop at any cost at or below this */
    int32_t has_target;
    int32_t constraint_count;
    const srflp_constraint *constraints;
    const int32_t *start;             /* NULL, or an order of n facilities to begin from */
    srflp_progress_callback progress; /* or NULL */
    void *context;                    /* handed to `progress` */
    const volatile int *cancel;       /* NULL, or a flag: once a thread or signal handler sets it, the run stops */
    const char *pool;                 /* ELS: the chains; NULL: "bi2+fi3,fi2+fi3,fi3+bi2" */
    int32_t starts;                   /* ELS: the random starts; 0: 10 */
    int32_t reserved;                 /* 0 */
    double gap;                       /* with has_gap, stop once the proved gap is at most this: 0.001 is 0.1 % */
    int32_t has_gap;                  /* with it, every method computes a lower bound */
    int32_t reserved2;                /* 0 */
    const double *start_positions;    /* NULL, or where each facility of `start` has its left edge */
    const srflp_hall_rule *hall_rules;
    int32_t hall_rule_count;
    int32_t reserved3;     /* 0 */
    srflp_report **report; /* NULL, or where to put a report: a new one if the call has a layout, else NULL */
    int32_t certificate;   /* 1: prove the lower bound, for srflp_report_save_certificate */
    int32_t move_worth;    /* with a start, also find plans for at most 0, 1 ... so many moves; 0: none */
    /* NULL, or the row of each facility of `start`, which then needs start_positions. */
    const int32_t *start_rows;
    /* NULL on one row, or n elements: rows[k] is the row of the call's order[k]. srflp_evaluate_positions reads them,
     * and srflp_solve_positions and srflp_evaluate_file write them. */
    int32_t *rows;
} srflp_options;

static inline srflp_options srflp_default_options(void) {
    /* The size, the seed, and 0 for all else: C++ would warn of a shorter list. */
    srflp_options options = {sizeof options, 1, 0, 0, 0, 0, 0,    0,    0, 0, NULL, NULL, NULL, NULL, NULL,
                             NULL,           0, 0, 0, 0, 0, NULL, NULL, 0, 0, NULL, 0,    0,    NULL, NULL};
    return options;
}

enum {
    SRFLP_STOP_COMPLETED = 0,
    SRFLP_STOP_TIME_LIMIT = 1,
    SRFLP_STOP_ITERATIONS = 2,
    SRFLP_STOP_TARGET = 3,
    SRFLP_STOP_INTERRUPTED = 4, /* cancelled */
    SRFLP_STOP_GAP = 5          /* proved to be within options.gap, but not to be optimal */
};

/* Set `size`, and a call fills in the rest. */
typedef struct srflp_result {
    size_t size;
    double cost;        /* flow x centre-to-centre distance, each pair once: the nearest double */
    char cost_text[40]; /* the same, exactly, in decimal digits */
    int32_t reading;    /* how the flows were read: SRFLP_READING_PAIRS or SRFLP_READING_DIRECTED */
    /* srflp_evaluate leaves the rest at 0, and gives no lower bound. */
    int32_t optimal; /* 1 if it is proved that no layout costs less */
    int32_t stop;    /* SRFLP_STOP_... */
    int32_t method;  /* the method that gave the result */
    int64_t iterations;
    double seconds;
    double seconds_to_best;
    /* It is proved that no layout which obeys the constraints costs less than the lower bound. For an optimal
     * layout that is the cost. If no bound was computed, the two numbers are NaN and the text is "". */
    double lower_bound;        /* the nearest double */
    char lower_bound_text[40]; /* the same, exactly */
    double gap;                /* (cost - lower_bound) / |cost|; NaN too for a cost of 0 above its bound */
    int32_t has_lower_bound;   /* 1 if a bound was computed */
    int32_t has_positions;     /* 1 if the layout may have gaps. Evaluating sets this too */
    int32_t row_count;         /* 1 or 2, from evaluating too. On two rows an order goes by centre */
    int32_t reserved;
} srflp_result;

/* Finds a layout and writes its facilities, left to right, to order[0..n-1]. n must be the instance's size.
 * `options` and `result` may be NULL. A cancelled run gives SRFLP_OK and its best layout, if it has one.
 * An order cannot tell of gaps, so rules in metres need srflp_solve_positions. */
srflp_status srflp_solve(const srflp_instance *instance, const srflp_options *options, int32_t n, int32_t *order,
                         srflp_result *result);

/* ---- Any order ---- */

/* The cost of an order. If it breaks some of the constraints, the status is SRFLP_INFEASIBLE, the error
 * text names them, and `result` is filled in all the same. */
srflp_status srflp_evaluate(const srflp_instance *instance, int32_t n, const int32_t *order, int32_t constraint_count,
                            const srflp_constraint *constraints, srflp_result *result);

/* The distances from the row's left end to the left edge and to the centre of each facility. Both arrays
 * have n elements and run left to right, as `order` does. Either may be NULL. */
srflp_status srflp_positions(const srflp_instance *instance, int32_t n, const int32_t *order, double *starts,
                             double *centers);

/* Draws an order as an SVG document, ended by a 0 byte. *needed, unless NULL, gets its size with that byte.
 * To ask for the size alone, pass NULL and 0. Any other buffer that is too small gives SRFLP_BAD_INPUT. */
srflp_status srflp_svg(const srflp_instance *instance, int32_t n, const int32_t *order, char *buffer, size_t capacity,
                       size_t *needed);

/* ---- Layouts with gaps. In each of these, starts[k] and centers[k] belong to the facility order[k] ---- */

/* Like srflp_solve, with or without rules in metres. It also writes the left edges to starts[0..n-1], and the
 * centres to `centers` unless that is NULL. */
srflp_status srflp_solve_positions(const srflp_instance *instance, const srflp_options *options, int32_t n,
                                   int32_t *order, double *starts, double *centers, srflp_result *result);

/* The cost of a layout as it stands. With NULL for `starts` it is packed from 0. Of `options`, which may be NULL,
 * only the rules, the start and the report count. The centres are written to `centers` unless that is NULL. If
 * facilities overlap or break a rule, the status is SRFLP_INFEASIBLE and the error text says how. `result` is filled
 * in and the report is made all the same. */
srflp_status srflp_evaluate_positions(const srflp_instance *instance, const srflp_options *options, int32_t n,
                                      const int32_t *order, const double *starts, double *centers,
                                      srflp_result *result);

/* The same for a layout that is given as the command's --order takes it: a file, a sheet, a saved result or a list
 * of names. The layout is written to the three arrays, of which `starts` and `centers` may be NULL. */
srflp_status srflp_evaluate_file(const srflp_instance *instance, const srflp_options *options, const char *layout,
                                 int32_t n, int32_t *order, double *starts, double *centers, srflp_result *result);

/* Like srflp_svg, with the gaps. `starts` may be NULL. Only a report's picture has the walls and the doors. */
srflp_status srflp_svg_positions(const srflp_instance *instance, int32_t n, const int32_t *order, const double *starts,
                                 char *buffer, size_t capacity, size_t *needed);

/* ---- Reports. Set options.report to get one from solving or evaluating ---- */

typedef struct srflp_save_options {
    size_t size;
    const char *title;     /* the heading of the page and the picture, or NULL */
    int32_t decimal_comma; /* 1: a CSV file has a decimal comma, and semicolons between its cells */
    int32_t reserved;      /* 0 */
    const char *flow_unit; /* what the flows count, such as "pallets a year", or NULL */
} srflp_save_options;

/* Writes the file that the command's --output would: .html, .svg, .csv or .json. It is written whole or not at all,
 * and never over a file that was read for it. `options` may be NULL. */
srflp_status srflp_report_save(const srflp_report *report, const char *path, const srflp_save_options *options);

/* The picture that srflp_report_save writes, handed over as srflp_svg does. */
srflp_status srflp_report_svg(const srflp_report *report, char *buffer, size_t capacity, size_t *needed);

/* Writes the file that the command's --certificate would, if the run had options.certificate. */
srflp_status srflp_report_save_certificate(const srflp_report *report, const char *path);

/* The moments at which the run's cost fell or its lower bound rose. *count gets their number, and the first
 * `capacity` of them are written to each array that is not NULL. A bound is NaN while there is none. */
srflp_status srflp_report_trace(const srflp_report *report, int32_t capacity, double *seconds, double *costs,
                                double *lower_bounds, int32_t *count);

/* The best plan that moves at most `moves` facilities, from 0 up to the lesser of options.move_worth and n. It is
 * written as by srflp_evaluate_file, with its rows in `rows`, which may be NULL on one row. result->optimal is set
 * too. The status is SRFLP_INFEASIBLE if it is proved that the rules need more moves, and SRFLP_NOT_FOUND if the
 * report has no such plan for another reason. */
srflp_status srflp_report_move_worth(const srflp_report *report, int32_t moves, int32_t n, int32_t *order,
                                     double *starts, double *centers, int32_t *rows, srflp_result *result);

/* Frees a report. NULL and stale handles are ignored. */
void srflp_report_free(srflp_report *report);

/* ---- Certificates ---- */

/* Checks a certificate as the command's verify does, and puts the bound that it proves into the three fields of
 * `result` that tell of a lower bound. The notes say what the bound leaves out of account. Of `options`, which may be
 * NULL, only the rules and the start count: give those of the run that made the certificate. */
srflp_status srflp_verify(const srflp_instance *instance, const srflp_options *options, const char *certificate,
                          srflp_result *result);

#ifdef __cplusplus
}
#endif

#endif
