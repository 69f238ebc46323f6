/* SPDX-License-Identifier: GPL-2.0 */
/* Tests of aip1929ctl's pure parts. They are linked with the tool's objects. */
#ifndef UNITS_H
#define UNITS_H

#include "util/messages.h"

#define EXPECT(condition)	expect(condition, #condition, __LINE__)

void expect(bool good, const char *what, int line);
void expect_text(const char *found, const char *expected);
bool refused(bool (*reader)(struct buffer file), struct buffer file);
const char *said(void);
unsigned int below(unsigned int limit);

void map_finds_any_wiring(void);
void map_goes_back_to_the_start(void);
void stored_as_typed(void);
void stored_items_have_lines(void);
void stored_mistakes(void);
void what_the_driver_refuses(void);
void fuzz_answers(void);
void fuzz_openvfd_text(void);
void fuzz_blobs(void);
void fuzz_source(void);
void fuzz_stored(void);
void fuzz_time_formats(void);

#endif
