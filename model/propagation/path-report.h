// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PATH_REPORT_H
#define INDOOR_CHANNEL_PATH_REPORT_H

#include "../cache/lattice-tracer.h"
#include "indoor-link.h"

namespace ns3::indoorchannel
{

/// \return an exact trace's paths from the sender to the receiver, strongest first
std::vector<IndoorPath> ReportPaths(const Trace& exact);

/// \return the same for a trace on the lattice, moved to the link's true ends
std::vector<IndoorPath> ReportPaths(const LatticeTracer::Record& record, const Link& link);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PATH_REPORT_H
