// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_ERROR_RANGES_H
#define INDOOR_CHANNEL_ERROR_RANGES_H

// What runs say when each also draws the plan's error: where one real building may lie.

#include "results.h"

namespace ns3::indoorchannel
{

/// A further run falls outside the least and the most of this many once in ten times.
constexpr std::size_t RUNS_FOR_A_RANGE = 19;

/// Where a further run falls with a chance of at least 90 %, unless there were too few.
struct Range
{
    double low;
    double high;
    double chance; //!< from 0 to 1
};

/// \param runs at least one
Range GetRange(std::vector<double> runs);

/// \return whether the model's PlanError is set
bool DrawsPlanError(const SiteSpecificPropagationLossModel& model);

/// Switches a model's PlanError off while it lives: a network is laid out on the plan as drawn.
class PlanAsDrawn
{
  public:
    explicit PlanAsDrawn(SiteSpecificPropagationLossModel& model);
    ~PlanAsDrawn();

    PlanAsDrawn(const PlanAsDrawn&) = delete;
    PlanAsDrawn& operator=(const PlanAsDrawn&) = delete;

  private:
    SiteSpecificPropagationLossModel& m_model;
    bool m_drew;
};

/**
 * \param column that was compared, or empty
 * \return lines of text: each station's range, and whether each variant's gain survives
 */
std::string DescribeRanges(const WlanResults& results, const std::string& column);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_ERROR_RANGES_H
