// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_INVARIANT_H
#define INDOOR_CHANNEL_TRACER_INVARIANT_H

#include <cstdio>
#include <cstdlib>

namespace ns3::tracer
{

#ifdef NS3_ASSERT_ENABLE
constexpr bool CHECKS_INVARIANTS = true;
#else
constexpr bool CHECKS_INVARIANTS = false;
#endif

[[noreturn]] inline void
ReportBrokenInvariant(const char* condition, const char* file, int line)
{
    std::fprintf(stderr, "%s:%d: assert failed: %s\n", file, line, condition);
    std::abort();
}

} // namespace ns3::tracer

/// NS_ASSERT for code that includes no ns-3. No input may break the condition.
#define INDOOR_INVARIANT(condition)                                                                \
    (!ns3::tracer::CHECKS_INVARIANTS || (condition)                                                \
         ? void()                                                                                  \
         : ns3::tracer::ReportBrokenInvariant(#condition, __FILE__, __LINE__))

#endif // INDOOR_CHANNEL_TRACER_INVARIANT_H
