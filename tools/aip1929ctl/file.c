// SPDX-License-Identifier: GPL-2.0
/* Files: those of the kernel, and those that people give us. */

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "file.h"

/* A NUL follows the bytes. A file that is too long fails with EFBIG. */
struct buffer read_bytes(const char *path)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY), error = 0;
	struct buffer file = { 0 };
	ssize_t got = 1;

	if (fd < 0)
		return file;

	while (got && !error) {
		if (file.size + 1 >= file.room) {
			char *old = file.text;

			file.room = 4 * file.size + 64;
			file.text = allocate(file.room);
			if (old)
				memcpy(file.text, old, file.size);
		}

		got = read(fd, file.text + file.size, file.room - file.size - 1);
		file.size += got > 0 ? got : 0;
		error = got < 0 ? errno : file.size > MAX_FILE_SIZE ? EFBIG : 0;
	}

	close(fd);
	errno = error;
	return error ? (struct buffer){ 0 } : file;
}

/* A sysfs file, without its newline */
char *read_value(const char *dir, const char *name)
{
	struct buffer file = read_bytes(format("%s/%s", dir, name));

	if (file.size && file.text[file.size - 1] == '\n')
		file.text[file.size - 1] = '\0';

	return file.text;
}

/* In the single write that sysfs needs */
bool write_bytes(const char *path, const void *bytes, size_t size)
{
	int fd = open(path, O_WRONLY | O_TRUNC | O_CLOEXEC), error;
	ssize_t done;

	if (fd < 0)
		return false;

	done = write(fd, bytes, size);
	error = done < 0 ? errno : (size_t)done < size ? EFBIG : 0;
	close(fd);
	errno = error;
	return !error;
}

bool write_value(const char *dir, const char *name, const char *value)
{
	return write_bytes(format("%s/%s", dir, name), format("%s\n", value), strlen(value) + 1);
}

const char *real_path(const char *path)
{
	char real[PATH_MAX];

	return realpath(path, real) ? format("%s", real) : NULL;
}

/* The name of what a link leads to, such as a device's driver */
const char *link_name(const char *dir, const char *name)
{
	const char *real = real_path(format("%s/%s", dir, name));

	return real ? last_part(real) : NULL;
}

bool exists(const char *dir, const char *name)
{
	return !access(format("%s/%s", dir, name), F_OK);
}

static int compare_paths(const void *a, const void *b)
{
	return strcmp(*(const char *const *)a, *(const char *const *)b);
}

/* The paths of a directory's entries whose names match, in order */
struct list entries(const char *dir, const char *pattern)
{
	struct list paths = { 0 };
	DIR *stream = opendir(dir);
	struct dirent *entry;

	if (!stream)
		return paths;

	while ((entry = readdir(stream)))
		if (matches(entry->d_name, pattern) && !matches(entry->d_name, ".|.."))
			list_add(&paths, format("%s/%s", dir, entry->d_name));
	closedir(stream);

	if (paths.items)
		qsort(paths.items, paths.count, sizeof(*paths.items), compare_paths);
	return paths;
}

/* A file that the user has named */
struct buffer load_file(const char *path)
{
	struct buffer file = read_bytes(path);

	if (file.text)
		return file;

	switch (errno) {
	case ENOENT:
		die("%s: no such file; check its name", path);
	case EACCES:
		die("%s: no permission to read it; run this as root", path);
	case EFBIG:
		die("%s: it is over 1 MiB, which no panel's file is; check its name", path);
	default:
		die("%s: cannot read it: %s; name a file", path, strerror(errno));
	}
}

static char *put_utf8(char *to, unsigned int c)
{
	int more = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;

	*to++ = more ? (0xff80 >> more | c >> 6 * more) & 0xff : c;
	while (more--)
		*to++ = 0x80 | (c >> 6 * more & 0x3f);

	return to;
}

/* A file without a byte order mark gives itself away by the NUL in its first character. */
static struct buffer utf16_to_utf8(struct buffer file)
{
	const unsigned char *bytes = (unsigned char *)file.text;
	struct buffer text = { 0 };
	unsigned int high, lead = 0;
	char *to;

	if (file.size < 2)
		return file;
	if ((bytes[0] == 0xff && bytes[1] == 0xfe) || (bytes[0] && !bytes[1]))
		high = 1;
	else if ((bytes[0] == 0xfe && bytes[1] == 0xff) || (!bytes[0] && bytes[1]))
		high = 0;
	else
		return file;

	text.text = allocate(2 * file.size);
	to = text.text;
	for (size_t at = 0; at + 1 < file.size; at += 2) {
		unsigned int unit = bytes[at + high] << 8 | bytes[at + !high];

		if (unit >> 10 == 0xdc00 >> 10)
			to = put_utf8(to, 0x10000 + ((lead & 0x3ff) << 10 | (unit & 0x3ff)));
		else if (unit >> 10 != 0xd800 >> 10)
			to = put_utf8(to, unit);
		lead = unit;
	}

	text.size = to - text.text;
	return text;
}

/* Text as any editor saves it, to lines that end in LF, with plain spaces and no marks */
char *decode_text(struct buffer file)
{
	struct buffer text = utf16_to_utf8(file);
	char *result = allocate(text.size + 1), *to = result;

	for (const char *at = text.text; at < text.text + text.size; at++) {
		if (after(at, "\xef\xbb\xbf")) {
			at += 2;
		} else if (after(at, "\xc2\xa0")) {
			*to++ = ' ';
			at++;
		} else if (*at == '\t' || (*at == '\xa0' && (to == result || !(to[-1] & 0x80)))) {
			*to++ = ' ';
		} else if (*at == '\r') {
			*to++ = '\n';
			at += at[1] == '\n';
		} else if (*at && *at != '\x1a') {
			*to++ = *at;
		}
	}

	return result;
}
