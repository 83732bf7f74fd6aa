// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_THROWING_EVENT_H
#define INDOOR_CHANNEL_THROWING_EVENT_H

#ifdef __has_feature
#if __has_feature(address_sanitizer)
#define INDOOR_CHANNEL_CHECKS_LEAKS
#include <sanitizer/lsan_interface.h>
#endif
#endif

namespace ns3::indoortest
{

/// ns-3 never frees an event that throws, so the leak check skips what is made while this lives.
struct ExpectThrowingEvent
{
#ifdef INDOOR_CHANNEL_CHECKS_LEAKS
    __lsan::ScopedDisabler disabler;
#endif
};

} // namespace ns3::indoortest

#endif // INDOOR_CHANNEL_THROWING_EVENT_H
