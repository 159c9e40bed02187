/* The figures that a batch is to draw, and the settings of each. */
#ifndef RELIEF_BATCH_PLAN_H
#define RELIEF_BATCH_PLAN_H

#include "batch/figure_file.h"
#include "figure/sweep.h"

/* A section together with its file's defaults and the command line. */
typedef struct {
    const FigureFile *file;
    const IniSection *section;
    const Settings *overrides;
    Sweeps sweeps;
} Family;

typedef struct {
    const Family *family;
    size_t combination;
    const char *name;
    Fault fault; /* why it cannot be drawn, if that is known already */
} Job;

typedef ARRAY(Job) Plan;

/* Appends a file's figures. The file and the overrides must outlive the plan. */
void plan_add(Task *task, Plan *plan, const FigureFile *file, const Settings *overrides);

/* Faults each figure whose name an earlier one has, in any letter case. */
void plan_check_names(Task *task, Plan *plan);

/* Keeps the figures that the settings of --only name, if there are any. */
void plan_select(Task *task, Plan *plan, const Settings *settings);

ReliefCommand job_command(const Job *job);
Settings job_settings(Task *task, const Job *job);

/* The path of the data file that a setting of the job's file names. */
const char *job_data_path(Task *task, const Job *job, const Setting *setting);

#endif
