// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_POSITION_CHECK_H
#define INDOOR_CHANNEL_POSITION_CHECK_H

#include "placement/placement-report.h"
#include "site-specific-propagation-loss-model.h"

#include <set>
#include <string>
#include <tuple>

namespace ns3::indoorchannel
{

/// Checks positions that belong to no mobility model, as the model's PlacementCheck asks.
class PositionCheck
{
  public:
    /// \param model its plan must outlive this
    explicit PositionCheck(const SiteSpecificPropagationLossModel& model);

    /// Reports the position if it is doubtful, and was not reported before.
    void Check(const std::string& name, const Vector& position);

  private:
    std::string m_mode;
    PlanSpace m_space;
    PlacementReport m_report;
    std::set<std::tuple<double, double, double>> m_reported;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_POSITION_CHECK_H
