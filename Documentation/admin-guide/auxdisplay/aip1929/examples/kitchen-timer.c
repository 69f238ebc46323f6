// SPDX-License-Identifier: GPL-2.0
/*
 * A kitchen timer for the panel of kitchen-timer.dts:
 *
 *	kitchen-timer timer /dev/input/eventN
 *
 * UP and DOWN change the field that blinks. OK goes from the minutes to the
 * seconds, and then starts the timer. Holding OK for a second cancels. At the
 * end the panel flashes until a key is pressed.
 */

#include <err.h>
#include <fcntl.h>
#include <linux/input.h>
#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

#define BAR_LEDS	8
#define BRIGHTEST	8
#define LONG_PRESS_MS	1000
#define FLASH_MS	250
#define TICK_MS		50

struct timer {
	enum { MINUTES, SECONDS, RUNNING, RINGING } state;
	int minutes, seconds;
	long long end_ms;
	/* When OK went down, or 0 if it is up or this press has had its effect */
	long long pressed_ms;
	int text, blink, brightness, bar;
};

static sig_atomic_t stopping;

static void stop(int number)
{
	stopping = number;
}

static long long now_ms(void)
{
	struct timespec now;

	clock_gettime(CLOCK_BOOTTIME, &now);
	return now.tv_sec * 1000LL + now.tv_nsec / 1000000;
}

static int open_file(const char *folder, const char *panel, const char *file)
{
	char path[128];
	int fd;

	snprintf(path, sizeof(path), "%s/%s%s", folder, panel, file);
	fd = open(path, O_WRONLY);
	if (fd < 0)
		err(1, "%s", path);

	return fd;
}

/* The driver sends only what has changed, so all of this can be written at each tick. */
static void draw(const struct timer *timer, long long now)
{
	static const char * const fields[] = { [MINUTES] = "0-1", [SECONDS] = "2-3", "", "" };
	int total = 60 * timer->minutes + timer->seconds, left = total, level = 0;
	bool dark = timer->state == RINGING && (now - timer->end_ms) / FLASH_MS % 2;

	/* Both are rounded up, so that they reach 0 only at the end. */
	if (timer->state == RUNNING) {
		left = (timer->end_ms - now + 999) / 1000;
		level = (BAR_LEDS * left + total - 1) / total;
	} else if (timer->state == RINGING) {
		left = 0;
	}

	if (dprintf(timer->text, "%02d:%02d\n", left / 60, left % 60) < 0 ||
	    dprintf(timer->blink, "%s\n", fields[timer->state]) < 0 ||
	    dprintf(timer->bar, "%d\n", level) < 0 ||
	    dprintf(timer->brightness, "%d\n", dark ? 0 : BRIGHTEST) < 0)
		err(1, "cannot write to the panel");
}

static void next_state(struct timer *timer, long long now)
{
	int total = 60 * timer->minutes + timer->seconds;

	if (timer->state == MINUTES) {
		timer->state = SECONDS;
	} else if (timer->state == SECONDS) {
		timer->state = total ? RUNNING : MINUTES;
		timer->end_ms = now + 1000LL * total;
	}
}

/* The value is 1 for a press, 2 for a repeat and 0 for a release. */
static void handle_key(struct timer *timer, int code, int value, long long now)
{
	int step = value ? (code == KEY_UP) - (code == KEY_DOWN) : 0;

	if (timer->state == RINGING) {
		timer->pressed_ms = 0;
		if (value == 1)
			timer->state = MINUTES;
	} else if (code == KEY_OK && value == 1) {
		timer->pressed_ms = now;
	} else if (code == KEY_OK && value == 0 && timer->pressed_ms) {
		timer->pressed_ms = 0;
		next_state(timer, now);
	} else if (timer->state == MINUTES) {
		timer->minutes = (timer->minutes + step + 100) % 100;
	} else if (timer->state == SECONDS) {
		timer->seconds = (timer->seconds + step + 60) % 60;
	}
}

static void handle_time(struct timer *timer, long long now)
{
	if (timer->pressed_ms && now - timer->pressed_ms >= LONG_PRESS_MS) {
		timer->pressed_ms = 0;
		timer->minutes = 0;
		timer->seconds = 0;
		timer->state = MINUTES;
	}

	if (timer->state == RUNNING && now >= timer->end_ms)
		timer->state = RINGING;
}

int main(int argc, char **argv)
{
	struct pollfd keys = { .events = POLLIN };
	struct timer timer = { .state = MINUTES };
	struct input_event event;

	if (argc != 3)
		errx(2, "usage: kitchen-timer NAME KEYS");

	timer.text = open_file("/dev/auxdisplay", argv[1], "");
	timer.blink = open_file("/sys/class/leds", argv[1], "/blink");
	timer.brightness = open_file("/sys/class/leds", argv[1], "/brightness");
	timer.bar = open_file("/sys/class/leds", argv[1], "::level/brightness");

	/* The grab keeps the keys from the console. */
	keys.fd = open(argv[2], O_RDONLY);
	if (keys.fd < 0 || ioctl(keys.fd, EVIOCGRAB, 1))
		err(1, "%s", argv[2]);

	signal(SIGINT, stop);
	signal(SIGTERM, stop);

	while (!stopping) {
		long long now = now_ms();

		handle_time(&timer, now);
		draw(&timer, now);

		/* The driver does the blinking, so a timer that is being set can sleep. */
		if (poll(&keys, 1, timer.state >= RUNNING || timer.pressed_ms ? TICK_MS : -1) <= 0)
			continue;
		if (read(keys.fd, &event, sizeof(event)) != sizeof(event))
			err(1, "%s", argv[2]);
		if (event.type == EV_KEY)
			handle_key(&timer, event.code, event.value, now_ms());
	}

	/* Leave the panel blank, and ready for the next program. */
	dprintf(timer.text, "\n");
	dprintf(timer.blink, "\n");
	dprintf(timer.bar, "0\n");
	dprintf(timer.brightness, "%d\n", BRIGHTEST);
	return 0;
}
