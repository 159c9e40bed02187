#define _POSIX_C_SOURCE 200809L

#include "save/files.h"
#include "support/run.h"
#include "support/says.h"
#include "support/suite.h"

#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

static Delivery news_for(const char *path) {
    return (Delivery){path, {(const unsigned char *)"new", 3}};
}

static void write_one(Task *task, const char *path) {
    const Delivery delivery = news_for(path);
    files_write(task, &delivery, 1);
}

static void write_two(Task *task, void *deliveries) {
    files_write(task, deliveries, 2);
}

static void links_and_permissions_stay(Task *task) {
    enter_scratch_folder(task);
    folders_make(task, "a/b/");
    save_text(task, "a/b/file", "old");
    CU_ASSERT(chmod("a/b/file", 0640) == 0 && symlink("b/file", "a/link") == 0);
    CU_ASSERT(symlink("a/link", "link") == 0 && symlink("a/unborn", "dangling") == 0);
    CU_ASSERT_FALSE(file_holds(news_for("link")));
    write_one(task, "link");
    write_one(task, "dangling");
    CU_ASSERT(file_holds(news_for("a/b/file")) && file_holds(news_for("a/unborn")));
    struct stat status;
    CU_ASSERT(lstat("link", &status) == 0 && S_ISLNK(status.st_mode));
    CU_ASSERT(stat("a/b/file", &status) == 0 && (status.st_mode & 0777U) == 0640);
}

static void a_pipe_is_written_in_place(Task *task) {
    enter_scratch_folder(task);
    CU_ASSERT_EQUAL_FATAL(mkfifo("pipe", 0600), 0);
    const int reader = open("pipe", O_RDONLY | O_NONBLOCK);
    write_one(task, "pipe");
    char text[8] = "";
    CU_ASSERT(read(reader, text, sizeof text) == 3 && strcmp(text, "new") == 0);
    close(reader);
    CU_ASSERT(is_stream("pipe") && is_stream("/dev/null"));
}

/* The figure is larger than the pipe, so it cannot go in with one write. */
static void a_pipe_that_does_not_block_gets_everything(Task *task) {
    const char *const words[] = {RELIEF_PROGRAM, "sin(3x y)", "--mesh", "150", "--format",
                                 "tikz",         "-o",        "-",      NULL};
    const size_t size = run_succeeded(task, run_program(task, words)).out_size;
    int ends[2];
    CU_ASSERT_FATAL(pipe(ends) == 0 && fcntl(ends[1], F_SETFL, O_NONBLOCK) == 0);
    char block[512] = "";
    size_t filled = 0;
    while (write(ends[1], block, sizeof block) > 0) {
        filled += sizeof block;
    }
    const pid_t child = fork();
    if (child == 0) {
        dup2(ends[1], STDOUT_FILENO);
        execl(words[0], words[0], words[1], words[2], words[3], words[4], words[5], words[6],
              words[7], NULL);
        _exit(1);
    }
    close(ends[1]);
    size_t got = 0;
    while (read(ends[0], block, 1) > 0) {
        got++;
    }
    close(ends[0]);
    int status = 1;
    CU_ASSERT(waitpid(child, &status, 0) == child && status == 0);
    CU_ASSERT(size > filled && got == filled + size);
}

static void one_failure_keeps_every_older_file(Task *task) {
    enter_scratch_folder(task);
    save_text(task, "first", "old");
    folders_make(task, "folder/");
    CU_ASSERT_EQUAL(symlink("loop", "loop"), 0);
    const char *const paths[] = {"missing/second", "folder", "first/second", "loop"};
    for (size_t i = 0; i < COUNT(paths); i++) {
        Delivery deliveries[] = {news_for("first"), news_for(paths[i])};
        CU_ASSERT_EQUAL(task_run(task, write_two, deliveries), STATUS_FAILED);
        CU_ASSERT(says(task->message, paths[i]));
    }
    CU_ASSERT_STRING_EQUAL(contents_of(task, "first").bytes, "old");
    CU_ASSERT_STRING_EQUAL(folder_listing(task, "."), "first folder loop ");
}

int main(void) {
    const Test tests[] = {TEST(links_and_permissions_stay), TEST(a_pipe_is_written_in_place),
                          TEST(a_pipe_that_does_not_block_gets_everything),
                          TEST(one_failure_keeps_every_older_file)};
    return suite_run("files", tests, COUNT(tests));
}
