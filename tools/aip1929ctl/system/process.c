// SPDX-License-Identifier: GPL-2.0
/* Signals, waiting, modules and the kernel's log. */

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/klog.h>
#include <sys/utsname.h>
#include <sys/wait.h>
#include <unistd.h>

#include "system/process.h"
#include "util/file.h"
#include "util/messages.h"

enum { LOG_READ_ALL = 3, LOG_SIZE = 10 };

static atomic_int caught;

void demand_root(const char *command)
{
	if (geteuid())
		die("this needs root: sudo aip1929ctl %s ...", command);
}

static void note_signal(int number)
{
	caught = number;
}

/* From now on, the signals that would end the program only end wait_for(). */
void catch_signals(void)
{
	static const int numbers[] = { SIGHUP, SIGINT, SIGPIPE, SIGTERM };
	struct sigaction action = { .sa_handler = note_signal };
	sigset_t set;

	sigemptyset(&set);
	for (size_t i = 0; i < COUNT(numbers); i++) {
		sigaction(numbers[i], &action, NULL);
		sigaddset(&set, numbers[i]);
	}
	sigprocmask(SIG_BLOCK, &set, NULL);
}

/* As poll(), and for ever if the time is negative. Return the signal that has come, or 0. */
int wait_for(struct pollfd *files, size_t count, double seconds)
{
	struct timespec time = { seconds, (seconds - (time_t)seconds) * 1e9 };
	sigset_t none;

	sigemptyset(&none);
	for (size_t i = 0; i < count; i++)
		files[i].revents = 0;

	if (!caught)
		ppoll(files, count, seconds < 0 ? NULL : &time, &none);
	return caught;
}

static const char *release(void)
{
	struct utsname system;

	return uname(&system) ? "" : format("%s", system.release);
}

/* Whether the running kernel has a file for it */
bool has_module(const char *module)
{
	const char *name = format("/%s.ko", module);
	FILE *list = fopen(format("/lib/modules/%s/modules.dep", release()), "re");
	bool found = false;
	char line[4096];

	if (!list)
		return false;

	while (fgets(line, sizeof(line), list))
		found |= !!strstr(line, name);
	fclose(list);
	return found;
}

/* modprobe is the only program that we start. It says nothing. */
bool load_module(const char *module)
{
	char *const arguments[] = { "modprobe", "-q", format("%s", module), NULL };
	posix_spawn_file_actions_t actions;
	int error, status = -1;
	pid_t child;

	posix_spawn_file_actions_init(&actions);
	posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
	error = posix_spawnp(&child, "modprobe", &actions, NULL, arguments, environ);
	if (error == ENOENT)
		error = posix_spawn(&child, "/sbin/modprobe", &actions, NULL, arguments, environ);
	posix_spawn_file_actions_destroy(&actions);

	return !error && waitpid(child, &status, 0) == child && !status;
}

/* NULL without permission */
char *kernel_log(void)
{
	int size = klogctl(LOG_SIZE, NULL, 0);
	char *log;

	if (size < 0)
		return NULL;

	/* The lines grow by their times. */
	log = allocate(2 * (size_t)size + 1);
	return klogctl(LOG_READ_ALL, log, 2 * size) < 0 ? NULL : log;
}

/* What a driver has said of a device. The log may be NULL. */
struct list logged(const char *log, const char *driver, const char *device)
{
	const char *prefix = format("%s %s: ", driver, device);
	struct list lines = { 0 };

	while (log && (log = strstr(log, prefix))) {
		log += strlen(prefix);
		list_add(&lines, copy(log, strcspn(log, "\n")));
	}

	return lines;
}

/* The cause of the last failed probe, or NULL. The driver core's own line says the least. */
const char *probe_failure(const char *log, const char *driver, const char *device)
{
	struct list lines = logged(log, driver, device);
	const char *last = NULL;

	for (size_t i = 0; i < lines.count; i++)
		if (!strstr(lines.items[i], ": ignored, ") &&
		    (!last || !strstr(lines.items[i], "failed with error")))
			last = lines.items[i];

	return last && matches(last, "error -*: *") ? strchr(last, ':') + 2 : last;
}

/* The command that builds the modules, if they are installed but not for the running kernel */
const char *build_command(void)
{
	struct list sources = entries("/usr/src", "aip1929-*");

	while (sources.count && !exists(sources.items[sources.count - 1], "dkms.conf"))
		sources.count--;
	if (!sources.count || exists("/sys/module", "aip1929") || has_module("aip1929"))
		return NULL;

	return format("sudo dkms install aip1929/%s -k %s",
		      after(sources.items[sources.count - 1], "/usr/src/aip1929-"), release());
}
