// SPDX-License-Identifier: GPL-2.0
/* The files of /etc/aip1929, and the lock under which added panels change. */

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "formats/read-stored.h"
#include "formats/write-stored.h"
#include "system/configfs.h"
#include "system/store.h"
#include "util/encoding.h"
#include "util/file.h"
#include "util/messages.h"

#define NEW_FILE	STORE "/.new"
/* Only root can open it, so nobody else can hold us up. */
#define LOCK_FILE	"/run/aip1929.lock"
#define MAX_NAME	40

static int lock = -1;

/* NULL if the driver takes the name. Such a one stays within a folder. */
const char *name_fault(const char *name)
{
	if (*name && *name != '.' && strlen(name) <= MAX_NAME && !strchr(name, '/') &&
	    same(name, printable(name)))
		return NULL;

	return format("\"%.60s\" cannot be a panel's name; take 1 to %d bytes, %s", name, MAX_NAME,
		      "with no slash and no dot in front");
}

const char *stored_path(const char *name)
{
	return format(STORE "/%s.conf", name);
}

/* Those that are stored or live */
struct list added_names(void)
{
	struct list files = entries(STORE, "[!.]*.conf"), live = entries(CONFIGFS, "*"),
		    names = { 0 };

	for (size_t i = 0; i < files.count; i++) {
		const char *file = last_part(files.items[i]);

		list_add(&names, copy(file, strlen(file) - strlen(".conf")));
	}

	for (size_t i = 0; i < live.count; i++)
		if (is_live(last_part(live.items[i])) &&
		    !list_has(&names, last_part(live.items[i])))
			list_add(&names, last_part(live.items[i]));

	return names;
}

struct loading {
	const char *name;
	struct panel *panel;
};

static void load(void *data)
{
	struct loading *loading = data;
	const char *path = stored_path(loading->name);
	struct stat facts;

	if (name_fault(loading->name))
		die("%s: %s", path, name_fault(loading->name));

	/* A pipe would hold up the boot. */
	if (!stat(path, &facts) && !S_ISREG(facts.st_mode))
		die("%s: it is no plain file; take it away", path);

	loading->panel = panel_from_stored(path, decode_text(load_file(path)));
	if (!loading->panel)
		die("%s", last_error());
	loading->panel->name = loading->name;
	loading->panel->source = path;
}

/* NULL if its file is wrong, with the reason in fault. One bad file must not stop the others. */
struct panel *stored_panel(const char *name, const char **fault)
{
	struct loading loading = { .name = name };

	*fault = attempt(load, &loading);
	return *fault ? NULL : loading.panel;
}

bool is_forced(const char *name)
{
	const char *fault;
	const struct panel *panel = stored_panel(name, &fault);

	return panel && panel->force;
}

void store_abandon(void)
{
	unlink(NEW_FILE);
}

static const char *store_fault(int error)
{
	store_abandon();
	return format("cannot store it in " STORE ": %s; make room there, or make it writable",
		      strerror(error));
}

/* Write the file under another name, so that the old one stays whole until store_commit(). */
const char *store_prepare(const struct panel *panel)
{
	const char *text = stored_text(panel);
	int fd, error = 0;

	umask(022);
	mkdir("/etc", 0755);
	mkdir(STORE, 0755);
	store_abandon();
	fd = open(NEW_FILE, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0644);
	if (fd < 0)
		return store_fault(errno);

	while (*text && !error) {
		ssize_t done = write(fd, text, strlen(text));

		error = done < 0 ? errno : 0;
		text += done < 0 ? 0 : done;
	}

	if (!error && fsync(fd))
		error = errno;
	close(fd);
	return error ? store_fault(error) : NULL;
}

const char *store_commit(const char *name)
{
	int dir;

	if (rename(NEW_FILE, stored_path(name)))
		return store_fault(errno);

	dir = open(STORE, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (dir >= 0) {
		fsync(dir);
		close(dir);
	}

	return NULL;
}

/* Without waiting, it only looks whether a change is under way, and returns false if so. */
bool lock_changes(bool wait)
{
	if (wait)
		mkdir("/run", 0755);
	if (lock < 0)
		lock = open(LOCK_FILE, O_RDONLY | O_CLOEXEC | (wait ? O_CREAT : 0), 0600);

	/* With no /run to write to, any program can still lock the kernel's folder. */
	if (lock < 0 && wait)
		lock = open("/sys/kernel", O_RDONLY | O_CLOEXEC);

	return lock < 0 || !flock(lock, wait ? LOCK_EX : LOCK_SH | LOCK_NB) || errno != EWOULDBLOCK;
}

void unlock_changes(void)
{
	if (lock >= 0)
		close(lock);
	lock = -1;
}
