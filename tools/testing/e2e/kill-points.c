// SPDX-License-Identifier: GPL-2.0
/* Linked into aip1929ctl, this kills it just before the $KILL_AT-th call that changes anything. */

#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

typeof(mkdir) __real_mkdir;
typeof(rename) __real_rename;
typeof(rmdir) __real_rmdir;
typeof(unlink) __real_unlink;
typeof(write) __real_write;

static void count_call(void)
{
	static int count;

	if (++count == atoi(getenv("KILL_AT")))
		raise(SIGKILL);
}

int __wrap_mkdir(const char *path, mode_t mode)
{
	if (access(path, F_OK))
		count_call();
	return __real_mkdir(path, mode);
}

int __wrap_rename(const char *from, const char *to)
{
	count_call();
	return __real_rename(from, to);
}

int __wrap_rmdir(const char *path)
{
	struct stat facts;

	if (!stat(path, &facts) && S_ISDIR(facts.st_mode))
		count_call();
	return __real_rmdir(path);
}

int __wrap_unlink(const char *path)
{
	if (!access(path, F_OK))
		count_call();
	return __real_unlink(path);
}

ssize_t __wrap_write(int fd, const void *bytes, size_t size)
{
	count_call();
	return __real_write(fd, bytes, size);
}
