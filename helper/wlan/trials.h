// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRIALS_H
#define INDOOR_CHANNEL_TRIALS_H

#include "network-plan.h"
#include "results.h"

namespace ns3::indoorchannel
{

/// How a table of devices is simulated.
struct Trials
{
    /// TCP downwards.
    Trials();

    TrafficSettings traffic;
    uint32_t runs{3};
    bool oneAtATime{false};
    uint32_t crowd{0}; //!< people
};

/// \return each table's plan, after any warnings about it
std::vector<NetworkPlan> PlanVariants(const std::vector<std::vector<DeviceRow>>& variants,
                                      const SiteSpecificPropagationLossModel& model);

/// \param plans with the same stations \return their results, plan after plan, on the same channels
WlanResults SimulatePlans(const std::vector<NetworkPlan>& plans,
                          const Trials& trials,
                          const IndoorChannelHelper& indoor);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_TRIALS_H
