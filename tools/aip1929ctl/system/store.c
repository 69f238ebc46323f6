// SPDX-License-Identifier: GPL-2.0
/* The files in /etc/aip1929, one for each added panel. */

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "formats/read-stored.h"
#include "formats/write-stored.h"
#include "system/configfs.h"
#include "system/store.h"
#include "util/encoding.h"
#include "util/file.h"
#include "util/messages.h"

#define STORE		"/etc/aip1929"
#define NEW_FILE	STORE "/.new"
#define MAX_NAME	40

#define BAD_NAME "\"%.60s\" cannot be a panel's name; use 1 to %d bytes, with no slash and no dot in front"

/* These are the driver's rules. They also keep a name from leading out of a folder. */
bool check_name(const char *name)
{
	if (*name && *name != '.' && strlen(name) <= MAX_NAME && !strchr(name, '/') &&
	    same(name, printable(name)))
		return true;

	return fail(BAD_NAME, name, MAX_NAME);
}

const char *stored_path(const char *name)
{
	return format(STORE "/%s.conf", name);
}

/* The names of the panels that are stored or live */
struct list added_names(void)
{
	struct list names = { 0 };
	const char *path;

	for_each_item(path, entries(STORE, "[!.]*.conf"))
		list_add(&names, copy(last_part(path), strlen(last_part(path)) - strlen(".conf")));
	for_each_item(path, entries(CONFIGFS, "*"))
		if (is_live(last_part(path)) && !list_has(&names, last_part(path)))
			list_add(&names, last_part(path));

	return names;
}

struct panel *stored_panel(const char *name)
{
	const char *path = stored_path(name);
	struct panel *panel;
	struct buffer file;
	struct stat facts;

	if (!check_name(name))
		return fail_null("%s: %s", path, last_error());
	/* Reading a pipe would block the boot. */
	if (!stat(path, &facts) && !S_ISREG(facts.st_mode))
		return fail_null("%s: it is no plain file; take it away", path);

	file = load_file(path);
	panel = file.text ? panel_from_stored(path, decode_text(file)) : NULL;
	if (panel) {
		panel->name = name;
		panel->source = path;
	}
	return panel;
}

bool is_forced(const char *name)
{
	const struct panel *panel = stored_panel(name);

	return panel && panel->force;
}

void store_abandon(void)
{
	unlink(NEW_FILE);
}

static bool store_failed(int error)
{
	store_abandon();
	return fail("cannot store it in " STORE ": %s; make room there, or make it writable",
		    strerror(error));
}

/* Write the file under another name, so that the old one stays whole until store_commit(). */
bool store_prepare(const struct panel *panel)
{
	const char *text = stored_text(panel);
	int fd, error = 0;

	umask(022);
	mkdir("/etc", 0755);
	mkdir(STORE, 0755);
	store_abandon();
	fd = open(NEW_FILE, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0644);
	if (fd < 0)
		return store_failed(errno);

	while (*text && !error) {
		ssize_t done = write(fd, text, strlen(text));

		error = done < 0 ? errno : 0;
		text += done < 0 ? 0 : done;
	}

	if (!error && fsync(fd))
		error = errno;
	close(fd);
	return error ? store_failed(error) : true;
}

bool store_commit(const char *name)
{
	int dir;

	if (rename(NEW_FILE, stored_path(name)))
		return store_failed(errno);

	dir = open(STORE, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	if (dir >= 0) {
		fsync(dir);
		close(dir);
	}

	return true;
}

bool store_remove(const char *name)
{
	return !unlink(stored_path(name)) || errno == ENOENT ||
	       fail("cannot remove %s: %s; make it writable", stored_path(name), strerror(errno));
}
